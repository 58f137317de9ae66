// Vertices are snapped to a fine lattice, so that "this triangle touches that voxel" has an exact answer.
#pragma once

#include <array>

#include "formats/vec.h"
#include "formats/voxel_column.h"

namespace earshot {

/// A finest voxel is 2^kLatticeShift lattice steps wide.
constexpr int kLatticeShift = 10;
/// Nothing within this many steps of the origin touches a voxel beyond kMaxVoxelIndex.
constexpr int64_t kMaxLatticeStep = (int64_t{kMaxVoxelIndex} << kLatticeShift) - 1;

using LatticePoint = Vec3Of<int64_t>;
using SnappedTriangle = std::array<LatticePoint, 3>;

/// The nearest lattice point. What lies outside the world, NaN included, is moved to its edge.
inline LatticePoint snap(Vec3 metres, double voxelSize) {
  const auto nearest = [voxelSize](double coordinate) {
    constexpr auto kEdge = static_cast<double>(kMaxLatticeStep);
    const double steps = std::floor(coordinate / voxelSize * (1 << kLatticeShift) + 0.5);
    return static_cast<int64_t>(steps > -kEdge ? std::min(steps, kEdge) : -kEdge);
  };
  return {nearest(metres.x), nearest(metres.y), nearest(metres.z)};
}

inline SnappedTriangle snap(const std::array<Vec3, 3>& corners, double voxelSize) {
  return {snap(corners[0], voxelSize), snap(corners[1], voxelSize), snap(corners[2], voxelSize)};
}

/// Both ends are included.
struct CellBox {
  Int3 low, high;

  bool empty() const { return low.x > high.x || low.y > high.y || low.z > high.z; }
  bool meets(const CellBox& other) const {
    return !CellBox{highest(low, other.low), lowest(high, other.high)}.empty();
  }
};

/// The cells of 2^shift voxels that a triangle's bounding box touches: voxels for 0, tiles for kTileShift.
/// Cells are closed, so a corner on a boundary touches both sides.
inline CellBox cellsAround(const SnappedTriangle& triangle, int shift) {
  const LatticePoint low = lowest(lowest(triangle[0], triangle[1]), triangle[2]);
  const LatticePoint high = highest(highest(triangle[0], triangle[1]), triangle[2]);
  const int bits = kLatticeShift + shift;
  return {LatticePoint{(low.x - 1) >> bits, (low.y - 1) >> bits, (low.z - 1) >> bits}.as<int32_t>(),
          LatticePoint{high.x >> bits, high.y >> bits, high.z >> bits}.as<int32_t>()};
}

}  // namespace earshot
