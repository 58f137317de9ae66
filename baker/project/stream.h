#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/container.h"

namespace earshot {

enum class StreamContent { kBoth, kMaps, kVoxels };

struct Stream {
  std::vector<Chunk> chunks;
  std::string warning;  ///< What the budget left out, if anything.
};

/// Picks from a bake's chunks what a sender asked for, and keeps their order.
///
/// To keep the file within `maxBytes` it leaves out the maps, if the voxels then fit; or else the voxels,
/// then the audio tables, then maps from the finest size up. Throws UserError, with the least budget that
/// would do, if not even the coarsest maps fit.
Stream selectStream(std::vector<Chunk> chunks, StreamContent content, std::optional<uint64_t> maxBytes);

}  // namespace earshot
