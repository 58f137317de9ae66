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
/// Within `maxBytes` it keeps the voxels if they fit at all, or else the maps from the coarsest size on, and
/// then whatever else still fits. Throws UserError, with the least budget that would do, if neither fits.
Stream selectStream(std::vector<Chunk> chunks, StreamContent content, std::optional<uint64_t> maxBytes);

}  // namespace earshot
