#pragma once

#include "runtime/level/tile/air_map.h"

namespace earshot {

/// A whole tile as bits: word 64·z + y, bit x.
using VoxelRows = std::array<uint64_t, kTileSize * kTileSize>;

/// Cuts the clear bits of `solid` into boxes, the large ones first. Leaves every bit set.
void cutIntoBoxes(VoxelRows& solid, Vector<AirBox>& boxes);

}  // namespace earshot
