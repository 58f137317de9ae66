// Set operations on lists of bricks that are sorted by place.
#pragma once

#include <span>

#include "formats/level_info.h"

namespace earshot {

using BrickList = Vector<PlacedBrick>;

BrickList unionOf(std::span<const PlacedBrick> a, std::span<const PlacedBrick> b);
BrickList intersectionOf(std::span<const PlacedBrick> a, std::span<const PlacedBrick> b);
BrickList differenceOf(BrickList a, std::span<const PlacedBrick> b);

/// The voxels of the layers whose surface is `wanted`.
template <class Predicate>
BrickList bricksWhere(const VoxelColumn& column, Predicate wanted) {
  BrickList all;
  for (const VoxelLayer& layer : column.layers) {
    if (wanted(layer.surface)) all = unionOf(all, layer.bricks);
  }
  return all;
}

/// The voxels that routes must bend round.
inline BrickList blockingBricks(const VoxelColumn& column, const LevelInfo& level) {
  return bricksWhere(column, [&level](Surface surface) { return level.blocks(surface); });
}

}  // namespace earshot
