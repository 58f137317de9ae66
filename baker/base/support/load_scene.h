#pragma once

#include <filesystem>

#include "earshot/scene.hpp"
#include "formats/memory.h"

namespace earshot {

/// Loads an .earshot file through the C API. Throws UserError, naming the file.
api::Scene loadScene(const std::filesystem::path& file);

/// The same for bytes that were read from `file`.
api::Scene loadScene(const std::filesystem::path& file, ByteSpan bytes);

}  // namespace earshot
