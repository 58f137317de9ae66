// Geometry on boxes and rectangles in one tile.
#pragma once

#include "runtime/level/tile/air_map.h"

namespace earshot {

constexpr TileBounds kWholeTile{{}, {kTileSize, kTileSize, kTileSize}};

inline TileBounds wholeFace(int face) {
  TileBounds plane = kWholeTile;
  plane.low[face / 2] = plane.high[face / 2] = face % 2 * kTileSize;
  return plane;
}

/// If two boxes touch, this is a rectangle. Where they lie apart, its extent is negative.
inline TileBounds sharedPart(const TileBounds& a, const TileBounds& b) {
  TileBounds shared;
  for (int axis = 0; axis < 4; ++axis) {
    shared.low[axis] = std::max(a.low[axis], b.low[axis]);
    shared.high[axis] = std::min(a.high[axis], b.high[axis]);
  }
  return shared;
}

inline TileBounds boundsOfBoth(const TileBounds& a, const TileBounds& b) {
  TileBounds both;
  for (int axis = 0; axis < 4; ++axis) {
    both.low[axis] = std::min(a.low[axis], b.low[axis]);
    both.high[axis] = std::max(a.high[axis], b.high[axis]);
  }
  return both;
}

/// Whether `inner` stands out of `outer` by no more than `reach` on any side.
inline bool liesNear(const TileBounds& inner, const TileBounds& outer, int reach) {
  int beyond = 0;
  for (int axis = 0; axis < 3; ++axis)
    beyond = std::max({beyond, outer.low[axis] - inner.low[axis], inner.high[axis] - outer.high[axis]});
  return beyond <= reach;
}

/// The voxels in a box, or the faces of voxels in a rectangle.
inline int sizeOf(const TileBounds& bounds) {
  return std::max(bounds.extent(0), 1) * std::max(bounds.extent(1), 1) * std::max(bounds.extent(2), 1);
}

/// The middle one of the three extents.
inline int breadthOf(const TileBounds& bounds) {
  const int x = bounds.extent(0), y = bounds.extent(1), z = bounds.extent(2);
  return x + y + z - std::min({x, y, z}) - std::max({x, y, z});
}

}  // namespace earshot
