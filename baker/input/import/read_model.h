#pragma once

#include <filesystem>

#include "baker/input/import/model.h"

namespace earshot {

/// Throws UserError if `file` is missing, empty, or of a kind that must be converted or fetched first.
void requireReadableLevelFile(const std::filesystem::path& file);

/// Its usual extension, in lower case, and ".gltf" for every kind of glTF. The first bytes count for more
/// than the name.
std::string formatOfLevelFile(const std::filesystem::path& file);

/// The bytes of a file that passes the check above.
std::string readLevelFile(const std::filesystem::path& file);

/// Reads a mesh file, in the program earshot-import if that takes a compiled library. Throws UserError.
Model readModel(const std::filesystem::path& file, double patience);

}  // namespace earshot
