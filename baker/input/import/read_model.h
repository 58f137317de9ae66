#pragma once

#include <filesystem>

#include "baker/input/import/model.h"

namespace earshot {

/// Throws UserError if `file` is missing, empty, or of a kind that must be converted or fetched first.
void requireReadableLevelFile(const std::filesystem::path& file);

/// Reads a mesh file in a process of its own if it needs Assimp. Throws UserError.
Model readModel(const std::filesystem::path& file, double patience);

}  // namespace earshot
