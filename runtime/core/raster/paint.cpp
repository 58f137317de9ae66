// Paints whole rows of 64 cells at a time. row_bounds.h says why the result is exact.
#include "runtime/core/raster/paint.h"

#include <bit>
#include <cstring>

#include "runtime/core/raster/row_bounds.h"
#include "runtime/core/raster/row_lanes.h"

namespace earshot {
namespace {

constexpr CellBox kNothingPainted{{0, 0, 0}, {-1, -1, -1}};

struct alignas(32) RowMasks : std::array<uint64_t, kWindowSize> {};

inline uint64_t bitsFromTo(int first, int last) {
  return (~uint64_t{0} << first) & (~uint64_t{0} >> (63 - last));
}

/// Keeps the cells from `first` to `last`, each rounded to the nearest.
inline void keepBetween(const BoundLanes& first, const BoundLanes& last, CellLanes& cells) {
  // Adding this rounds a double and leaves the integer in its lowest bits.
  constexpr double kRounder = 0x1.8p52;
  const BoundLanes firstCell{}, lastCell = firstCell + 63;
  const BoundLanes from = (first > firstCell ? first : firstCell) + kRounder;
  const BoundLanes to = (last < lastCell ? last : lastCell) + kRounder;
  CellLanes fromBits, toBits;
  std::memcpy(&fromBits, &from, sizeof from);
  std::memcpy(&toBits, &to, sizeof to);
  const CellLanes none{}, between = (~none << (fromBits & 63)) & (~none >> (~toBits & 63));
  cells &= from <= to ? between : none;
}

/// The cells of each row that lie in both the shadow and the box.
template <int U, int V>
inline bool shadowMasks(const LocalTriangle& triangle, Int128 turn, const CellBox& box, RowMasks& masks) {
  Shadow shadow;
  if (!castShadow<U, V>(triangle, turn, box, shadow)) return false;
  const uint64_t inBox = bitsFromTo(box.low[U], box.high[U]);
  for (int row = firstOfLanes(box.low[V]); row <= box.high[V]; row += kRowLanes) {
    const BoundLanes at = kLaneOffsets + static_cast<double>(row);
    const BoundLanes first0 = shadow.first[0].start + shadow.first[0].slope * at;
    const BoundLanes first1 = shadow.first[1].start + shadow.first[1].slope * at;
    const BoundLanes last0 = shadow.last[0].start + shadow.last[0].slope * at;
    const BoundLanes last1 = shadow.last[1].start + shadow.last[1].slope * at;
    CellLanes cells = CellLanes{} + inBox;
    keepBetween(first0 > first1 ? first0 : first1, last0 < last1 ? last0 : last1, cells);
    lanesAt(masks[row]) = cells;
  }
  return true;
}

struct ShadowMasks {
  RowMasks xOfY, xOfZ, yOfZ;
};

/// Paints where the three shadows meet, less what `cut(y, z, cells)` takes from the rows that start at y.
template <class Cut>
inline void paintWithin(ShadowMasks& shadows, const CellBox& box, CellRows& rows, const Cut& cut) {
  for (int z = box.low.z; z <= box.high.z; ++z) {
    const uint64_t ys = shadows.yOfZ[z], xs = shadows.xOfZ[z];
    const int end = static_cast<int>(std::bit_width(ys));
    for (int y = firstOfLanes(std::countr_zero(ys)); y < end; y += kRowLanes) {
      CellLanes cells = (kLaneBits & (ys >> y)) == kLaneBits ? lanesAt(shadows.xOfY[y]) & xs : CellLanes{};
      cut(y, z, cells);
      lanesAt(rows[z][y]) |= cells;
    }
  }
}

inline void paintOblique(const PlaneSlab& plane, ShadowMasks& shadows, const CellBox& box, CellRows& rows) {
  if (!plane.fitsDoubles()) {
    paintWithin(shadows, box, rows, [&plane](int y, int z, CellLanes& cells) {
      alignas(CellLanes) std::array<uint64_t, kRowLanes> cut{};
      for (int lane = 0; lane < kRowLanes; ++lane) cut[lane] = plane.cellsOfRow(y + lane, z);
      cells &= lanesAt(cut[0]);
    });
    return;
  }
  const Vec3 normal = plane.normal.as<int64_t>().as<double>();
  const double scale = 1 / normal.x, perY = -normal.y * scale, perZ = -normal.z * scale;
  const double first = (static_cast<double>(static_cast<int64_t>(plane.least)) - 0.5) * scale + 0.5;
  const double last = (static_cast<double>(static_cast<int64_t>(plane.most)) + 0.5) * scale - 0.5;
  paintWithin(shadows, box, rows, [=](int y, int z, CellLanes& cells) {
    const BoundLanes shift = (kLaneOffsets + static_cast<double>(y)) * perY + z * perZ;
    keepBetween(first + shift, last + shift, cells);
  });
}

/// A triangle whose box is one cell thick on two axes runs through all of it.
inline bool fillsItsBox(const CellBox& box) {
  return (box.low.x == box.high.x) + (box.low.y == box.high.y) + (box.low.z == box.high.z) >= 2;
}

inline CellBox paintCells(const SnappedTriangle& triangle, const CellWindow& window, CellRows& rows) {
  const CellBox box = window.clip(triangle);
  if (box.empty()) return kNothingPainted;
  if (fillsItsBox(cellsAround(triangle, window.shift))) {
    const uint64_t xs = bitsFromTo(box.low.x, box.high.x);
    for (int z = box.low.z; z <= box.high.z; ++z) {
      for (int y = box.low.y; y <= box.high.y; ++y) rows[z][y] |= xs;
    }
    return box;
  }

  const LocalTriangle local(triangle, window);
  ShadowMasks shadows;
  if (!shadowMasks<0, 1>(local, local.normal.z, box, shadows.xOfY) ||
      !shadowMasks<0, 2>(local, -local.normal.y, box, shadows.xOfZ) ||
      !shadowMasks<1, 2>(local, local.normal.x, box, shadows.yOfZ)) {
    return kNothingPainted;
  }
  if (local.isOblique()) {
    paintOblique(PlaneSlab(local), shadows, box, rows);
  } else {
    paintWithin(shadows, box, rows, [](int /*y*/, int /*z*/, CellLanes& /*cells*/) {});
  }
  return box;
}

#ifdef EARSHOT_AVX2_CLONES
[[gnu::flatten, gnu::target("avx2,bmi,bmi2")]] CellBox paintCellsWithAvx2(const SnappedTriangle& triangle,
                                                                          const CellWindow& window,
                                                                          CellRows& rows) {
  return paintCells(triangle, window, rows);
}
#endif

}  // namespace

[[gnu::flatten]] CellBox paintTrianglePortably(const SnappedTriangle& triangle, const CellWindow& window,
                                               CellRows& rows) {
  return paintCells(triangle, window, rows);
}

CellBox paintTriangle(const SnappedTriangle& triangle, const CellWindow& window, CellRows& rows) {
#ifdef EARSHOT_AVX2_CLONES
  if (kHasAvx2) return paintCellsWithAvx2(triangle, window, rows);
#endif
  return paintTrianglePortably(triangle, window, rows);
}

}  // namespace earshot
