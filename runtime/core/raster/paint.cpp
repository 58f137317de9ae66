// Paints four rows of 64 cells at a time. row_bounds.h says why the result is exact.
#include "runtime/core/raster/paint.h"

#include <bit>

#include "runtime/core/raster/row_bounds.h"

// MinGW does not align its stack for 32-byte vectors.
#if defined(__x86_64__) && !defined(_WIN32)
#define EARSHOT_PAINT_WITH_AVX2
#endif

namespace earshot {
namespace {

// These travel by reference: by value, their calling convention would depend on the instruction set.
using FourBounds = double __attribute__((vector_size(32)));
using FourRows = uint64_t __attribute__((vector_size(32), may_alias));

constexpr FourBounds kFourRowOffsets{0, 1, 2, 3};
constexpr CellBox kNothingPainted{{0, 0, 0}, {-1, -1, -1}};

struct alignas(32) RowMasks : std::array<uint64_t, kWindowSize> {};

inline FourRows& fourRowsAt(uint64_t& first) { return reinterpret_cast<FourRows&>(first); }

inline uint64_t bitsFromTo(int first, int last) {
  return (~uint64_t{0} << first) & (~uint64_t{0} >> (63 - last));
}

/// Keeps the cells from `first` to `last`, each rounded to the nearest.
inline void keepBetween(const FourBounds& first, const FourBounds& last, FourRows& cells) {
  // Adding this rounds a double and leaves the integer in its lowest bits.
  constexpr double kRounder = 0x1.8p52;
  constexpr FourBounds kFirstCell{0, 0, 0, 0}, kLastCell{63, 63, 63, 63};
  const FourBounds from = (first > kFirstCell ? first : kFirstCell) + kRounder;
  const FourBounds to = (last < kLastCell ? last : kLastCell) + kRounder;
  const FourRows all = ~FourRows{};
  cells &= (all << ((FourRows)from & 63)) & (all >> (~(FourRows)to & 63)) & (FourRows)(from <= to);
}

/// The cells of each row that lie in both the shadow and the box.
template <int U, int V>
inline bool shadowMasks(const LocalTriangle& triangle, Int128 turn, const CellBox& box, RowMasks& masks) {
  Shadow shadow;
  if (!castShadow<U, V>(triangle, turn, box, shadow)) return false;
  const uint64_t inBox = bitsFromTo(box.low[U], box.high[U]);
  for (int row = box.low[V] & ~3; row <= box.high[V]; row += 4) {
    const FourBounds at = kFourRowOffsets + static_cast<double>(row);
    const FourBounds first0 = shadow.first[0].start + shadow.first[0].slope * at;
    const FourBounds first1 = shadow.first[1].start + shadow.first[1].slope * at;
    const FourBounds last0 = shadow.last[0].start + shadow.last[0].slope * at;
    const FourBounds last1 = shadow.last[1].start + shadow.last[1].slope * at;
    FourRows cells = FourRows{} + inBox;
    keepBetween(first0 > first1 ? first0 : first1, last0 < last1 ? last0 : last1, cells);
    fourRowsAt(masks[row]) = cells;
  }
  return true;
}

struct ShadowMasks {
  RowMasks xOfY, xOfZ, yOfZ;
};

/// Paints where the three shadows meet, less what `cut(y, z, cells)` takes from rows y to y + 3.
template <class Cut>
inline void paintWithin(ShadowMasks& shadows, const CellBox& box, CellRows& rows, const Cut& cut) {
  constexpr FourRows kRowBits{1, 2, 4, 8};
  for (int z = box.low.z; z <= box.high.z; ++z) {
    const uint64_t ys = shadows.yOfZ[z], xs = shadows.xOfZ[z];
    const int end = static_cast<int>(std::bit_width(ys));
    for (int y = std::countr_zero(ys) & ~3; y < end; y += 4) {
      FourRows cells = fourRowsAt(shadows.xOfY[y]) & xs & (FourRows)((kRowBits & (ys >> y)) == kRowBits);
      cut(y, z, cells);
      fourRowsAt(rows[z][y]) |= cells;
    }
  }
}

inline void paintOblique(const PlaneSlab& plane, ShadowMasks& shadows, const CellBox& box, CellRows& rows) {
  if (!plane.fitsDoubles()) {
    paintWithin(shadows, box, rows, [&plane](int y, int z, FourRows& cells) {
      for (int lane = 0; lane < 4; ++lane) cells[lane] &= plane.cellsOfRow(y + lane, z);
    });
    return;
  }
  const Vec3 normal = plane.normal.as<int64_t>().as<double>();
  const double scale = 1 / normal.x, perY = -normal.y * scale, perZ = -normal.z * scale;
  const double first = (static_cast<double>(static_cast<int64_t>(plane.least)) - 0.5) * scale + 0.5;
  const double last = (static_cast<double>(static_cast<int64_t>(plane.most)) + 0.5) * scale - 0.5;
  paintWithin(shadows, box, rows, [=](int y, int z, FourRows& cells) {
    const FourBounds shift = (kFourRowOffsets + static_cast<double>(y)) * perY + z * perZ;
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
    paintWithin(shadows, box, rows, [](int /*y*/, int /*z*/, FourRows& /*cells*/) {});
  }
  return box;
}

#ifdef EARSHOT_PAINT_WITH_AVX2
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
#ifdef EARSHOT_PAINT_WITH_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
    return paintCellsWithAvx2(triangle, window, rows);
  }
#endif
  return paintTrianglePortably(triangle, window, rows);
}

}  // namespace earshot
