#pragma once

#include <span>

#include "runtime/core/raster/paint.h"

namespace earshot {

constexpr int kBricksInTile = 512;

/// Sets each voxel of `tile` that a triangle touches, and keeps those already set. A brick's index is
/// 64·z + 8·y + x within the tile. Allocates nothing, and takes 35 kB of stack.
void rasterizeTriangles(std::span<const SnappedTriangle> triangles, Int3 tile,
                        std::span<Brick, kBricksInTile> bricks);

inline void rasterizeTriangle(const SnappedTriangle& triangle, Int3 tile,
                              std::span<Brick, kBricksInTile> bricks) {
  rasterizeTriangles({&triangle, 1}, tile, bricks);
}

/// The eight bricks along x at brick position (y, z) of a painted tile. Their rows are left empty.
std::array<Brick, 8> takeBricks(CellRows& rows, int y, int z);

}  // namespace earshot
