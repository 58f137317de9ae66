#pragma once

#include <filesystem>

#include "formats/container.h"

namespace earshot {

/// The HRTF chunk for a SOFA file. Only the command has this; the bake library does not.
Chunk readSofaChunk(const std::filesystem::path& file);

}  // namespace earshot
