#include "tests/baker_support/random_level.h"

#include <bit>

#include "tests/support/brute_voxels.h"

namespace earshot {
namespace {

/// Halves a cell that the triangle touches, down to cells of 2^finest voxels.
void descendByBruteForce(const SnappedTriangle& triangle, Surface surface, Int3 cell, int shift, int finest,
                         const Int2* only, SurfaceCells& cells) {
  if (const int up = shift - kTileShift;
      only && up >= 0 && Int2{only->x >> up, only->y >> up} != Int2{cell.x, cell.y}) {
    return;
  }
  if (!touchesCell(triangle, cell, shift)) return;
  if (shift == finest) {
    cells.insert({surface, cell});
    return;
  }
  for (int i = 0; i < 8; ++i) {
    descendByBruteForce(triangle, surface, cell * 2 + Int3{i & 1, (i >> 1) & 1, i >> 2}, shift - 1, finest,
                        only, cells);
  }
}

}  // namespace

void addTriangle(Level& level, const SnappedTriangle& corners, Surface surface) {
  const auto first = static_cast<uint32_t>(level.vertices.size());
  for (const LatticePoint& corner : corners) {
    level.vertices.push_back(corner.as<double>() * (kExactVoxel / (1 << kLatticeShift)));
  }
  level.triangles.push_back({{first, first + 1, first + 2}, surface});
}

Level randomLevel(uint64_t seed, int triangles, Int3 centre, int64_t reach) {
  std::mt19937_64 random(seed);
  Level level;
  level.materials.resize(2);
  for (int i = 0; i < triangles; ++i) {
    const Surface surface{static_cast<uint16_t>(random() % 2), static_cast<Occluder>(random() % 3)};
    addTriangle(level, awkwardTriangle(random, centre * kTileSize - Int3{12, 12, 12}, 24, reach), surface);
  }
  return level;
}

SurfaceCells cellsOfColumns(std::span<const VoxelColumn> columns, int shift) {
  SurfaceCells cells;
  for (const VoxelColumn& column : columns) {
    for (const VoxelLayer& layer : column.layers) {
      for (const PlacedBrick& brick : layer.bricks) {
        const Int3 corner = Int3{column.at.x, column.at.y, 0} * kTileSize + brick.position() * kBrickSize;
        for (int z = 0; z < kBrickSize; ++z) {
          for (uint64_t bits = brick.voxels[z]; bits != 0; bits &= bits - 1) {
            const int bit = std::countr_zero(bits);
            cells.insert({layer.surface, (corner + Int3{bit & 7, bit >> 3, z}) >> shift});
          }
        }
      }
    }
  }
  return cells;
}

SurfaceCells cellsByBruteForce(const Level& level, int shift, const Int2* only) {
  constexpr int kWholeWorldShift = 25;
  SurfaceCells cells;
  for (const Triangle& triangle : level.triangles) {
    SnappedTriangle corners;
    for (int i = 0; i < 3; ++i) corners[i] = snap(level.vertices[triangle.corners[i]], kExactVoxel);
    for (int i = 0; i < 8; ++i) {
      const Int3 octant = -Int3{i & 1, (i >> 1) & 1, i >> 2};
      descendByBruteForce(corners, triangle.surface, octant, kWholeWorldShift, shift, only, cells);
    }
  }
  return cells;
}

}  // namespace earshot
