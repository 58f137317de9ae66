#include "tests/support/brute_voxels.h"

#include <algorithm>
#include <bit>

#include "runtime/core/raster/int128.h"

namespace earshot {
namespace {

using BruteInt = Int128;
using BruteVector = Vec3Of<BruteInt>;

/// The cell reaches from the origin to `size`.
bool axisSeparates(BruteVector axis, const std::array<BruteVector, 3>& corners, BruteInt size) {
  const BruteVector diagonal{size, size, size};
  const auto [least, most] =
      std::minmax({dot(axis, corners[0]), dot(axis, corners[1]), dot(axis, corners[2])});
  return most < dot(lowest(axis, BruteVector{}), diagonal) ||
         least > dot(highest(axis, BruteVector{}), diagonal);
}

}  // namespace

bool touchesCell(const SnappedTriangle& triangle, Int3 cell, int shift) {
  const int64_t size = int64_t{1} << (kLatticeShift + shift);
  std::array<BruteVector, 3> corners;
  for (int i = 0; i < 3; ++i) corners[i] = (triangle[i] - cell.as<int64_t>() * size).as<BruteInt>();
  constexpr std::array<BruteVector, 3> kAxes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  for (const BruteVector& axis : kAxes) {
    if (axisSeparates(axis, corners, size)) return false;
  }
  if (axisSeparates(cross(corners[1] - corners[0], corners[2] - corners[0]), corners, size)) return false;
  for (const BruteVector& axis : kAxes) {
    for (int i = 0; i < 3; ++i) {
      if (axisSeparates(cross(axis, corners[(i + 1) % 3] - corners[i]), corners, size)) return false;
    }
  }
  return true;
}

SnappedTriangle awkwardTriangle(std::mt19937_64& random, Int3 low, int size, int64_t reach) {
  constexpr int64_t kVoxel = 1 << kLatticeShift;
  const auto below = [&](int64_t end) { return static_cast<int64_t>(random() % end); };
  const auto within = [&](int64_t most) {
    return LatticePoint{below(2 * most + 1) - most, below(2 * most + 1) - most, below(2 * most + 1) - most};
  };
  const LatticePoint centre = low.as<int64_t>() * kVoxel +
                              LatticePoint{below(size * kVoxel), below(size * kVoxel), below(size * kVoxel)};
  const int64_t extent = std::min(
      reach, below(3) == 0 ? reach >> below(std::bit_width<uint64_t>(reach) / 2) : kVoxel << below(6));
  const LatticePoint a = within(extent / 2), b = within(extent / 2);
  SnappedTriangle triangle{centre + a, centre + b, centre - a - b};
  switch (below(8)) {
    case 0:
      triangle = {centre + a, centre - a, centre + within(3)};
      break;
    case 1:
      triangle = {centre + a, centre - a, centre + a * below(2)};
      break;
    case 2:
      triangle = {centre, centre + within(below(2)), centre + within(below(2))};
      break;
    case 3:
      for (int axis = static_cast<int>(below(3)); LatticePoint & corner : triangle)
        corner[axis] = centre[axis];
      break;
    case 4:
      triangle = {centre + a, centre - a, centre + a};
      triangle[2][static_cast<int>(below(3))] += b.x;
      break;
    default:
      break;
  }
  if (below(2) == 0) return triangle;
  // On voxel boundaries, or one step off them.
  const int64_t slip = below(2);
  for (LatticePoint& corner : triangle) {
    corner = LatticePoint{corner.x & -kVoxel, corner.y & -kVoxel, corner.z & -kVoxel} + within(slip);
  }
  return triangle;
}

}  // namespace earshot
