// The triangle and box test of Schwarz and Seidel, "Fast Parallel Surface and Solid Voxelization on GPUs"
// (2010), solved for x. A triangle touches a cell when their boxes overlap, its plane cuts the cell, and its
// three shadows along the axes touch the cell's. Each condition is linear in the cell's integer index, so it
// bounds a row of cells from one side.
//
// The bounds are doubles, and still exact. For integers, a·x + v ≥ 0 just when x > −(v + ½)/a. That quotient
// is at least 1/(2a) from any integer, and its rounding error is below 1/(4a) while the terms of v stay below
// 2^49. Where they are larger, the bound lies far outside the window.
#pragma once

#include "runtime/core/raster/int128.h"
#include "runtime/core/raster/paint.h"

namespace earshot {

using WideVector = Vec3Of<Int128>;

/// In a row, the first or the last cell is `start + slope · row`, rounded to the nearest.
struct RowBound {
  double start = 0, slope = 0;
};

/// A triangle's shadow on two axes: cells run along the first, and rows along the second.
struct Shadow {
  std::array<RowBound, 2> first, last;
};

/// Half-way from the triangle's own numbers to bounds: its corners, in lattice steps from the window's
/// origin.
struct LocalTriangle {
  SnappedTriangle corners;
  WideVector normal;
  int cellBits;  ///< A cell is 2^cellBits steps wide.

  LocalTriangle(const SnappedTriangle& triangle, const CellWindow& window)
      : cellBits(kLatticeShift + window.shift) {
    const LatticePoint origin = window.origin.as<int64_t>() * (int64_t{1} << cellBits);
    corners = {triangle[0] - origin, triangle[1] - origin, triangle[2] - origin};
    normal = cross((corners[1] - corners[0]).as<Int128>(), (corners[2] - corners[0]).as<Int128>());
  }

  /// Otherwise one shadow is a line, and says all that the plane would.
  bool isOblique() const { return normal.x != 0 && normal.y != 0 && normal.z != 0; }
};

/// The shadow on axes U and V. `turn` is positive if the corners go round it anticlockwise. Returns false if
/// it misses the box.
template <int U, int V>
inline bool castShadow(const LocalTriangle& triangle, Int128 turn, const CellBox& box, Shadow& shadow) {
  shadow.first.fill({static_cast<double>(box.low[U]), 0});
  shadow.last.fill({static_cast<double>(box.high[U]), 0});
  const int64_t inward = turn < 0 ? -1 : 1;
  int firsts = 0, lasts = 0;
  for (int edge = 0; edge < 3; ++edge) {
    const LatticePoint &from = triangle.corners[edge], &to = triangle.corners[edge == 2 ? 0 : edge + 1];
    const int64_t a = inward * (from[V] - to[V]), b = inward * (to[U] - from[U]);
    if (a == 0 || b == 0) continue;  // It lies on a side of the bounding box.

    // Cell (u, v) reaches the inner side of the edge when a·u + b·v + c ≥ 0.
    const int64_t c =
        static_cast<int64_t>(-(Int128{a} * from[U] + Int128{b} * from[V]) >> triangle.cellBits) +
        std::max<int64_t>(a, 0) + std::max<int64_t>(b, 0);
    const int64_t u0 = a * box.low[U], u1 = a * box.high[U], v0 = b * box.low[V], v1 = b * box.high[V];
    if (c + std::max(u0, u1) + std::max(v0, v1) < 0) return false;
    if (c + std::min(u0, u1) + std::min(v0, v1) >= 0) continue;

    const double scale = -1 / static_cast<double>(a);
    const double start = (static_cast<double>(c) + 0.5) * scale, slope = static_cast<double>(b) * scale;
    if (a > 0) {
      shadow.first[firsts++] = {start + 0.5, slope};
    } else {
      shadow.last[lasts++] = {start - 0.5, slope};
    }
  }
  return true;
}

/// The plane cuts a cell when `least` ≤ dot(normal, cell) ≤ `most`. normal.x is positive.
struct PlaneSlab {
  WideVector normal;
  Int128 least, most;

  explicit PlaneSlab(const LocalTriangle& triangle)
      : normal(triangle.normal.x < 0 ? -triangle.normal : triangle.normal) {
    const Int128 offset = dot(normal, triangle.corners[0].as<Int128>());
    const WideVector ones{1, 1, 1};
    least = -(-offset >> triangle.cellBits) - dot(highest(normal, WideVector{}), ones);
    most = (offset >> triangle.cellBits) - dot(lowest(normal, WideVector{}), ones);
  }

  /// True for all but faces of some 500,000 square voxels and more.
  bool fitsDoubles() const {
    const auto within = [](Int128 value, int bits) { return (value < 0 ? -value : value) >> bits == 0; };
    return within(normal.x, 40) && within(normal.y, 40) && within(normal.z, 40) && within(least, 62);
  }

  /// The cells of one row, by bisection in integers.
  uint64_t cellsOfRow(int y, int z) const {
    const Int128 rest = normal.y * y + normal.z * z;
    const auto cellsBelow = [this](Int128 limit) {
      if (limit <= 0) return uint64_t{0};
      int x = 0;
      for (int step = kWindowSize / 2; step > 0; step /= 2) x += normal.x * (x + step) < limit ? step : 0;
      return ~uint64_t{0} >> (kWindowSize - 1 - x);
    };
    return cellsBelow(most + 1 - rest) & ~cellsBelow(least - rest);
  }
};

}  // namespace earshot
