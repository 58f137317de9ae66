#include "baker/level/voxelize/bar_rows.h"

#include <algorithm>
#include <map>

#include "baker/level/voxelize/cross_section.h"

namespace earshot {
namespace {

/// Metres across. Anything nearer may be another face of the same bar, and the legs of a table are farther
/// apart. A closer row has some bar in this range.
constexpr double kNearestInRow = 1.25 * kWidestBar, kFarthestInRow = 0.36;
/// The cosine of 25 degrees.
constexpr double kAboutParallel = 0.9;
/// A chair's leg beside a table's makes no row.
constexpr double kAboutAsLong = 0.85;

struct RowBar {
  Vec3 middle, along;
  double span;

  bool isBeside(const RowBar& other) const {
    const double across = length(cross(other.middle - middle, along));
    return std::min(span, other.span) > kAboutAsLong * std::max(span, other.span) &&
           std::abs(dot(along, other.along)) > kAboutParallel && across > kNearestInRow &&
           across <= kFarthestInRow;
  }
};

std::array<int32_t, 3> rowCellOf(Vec3 point, Int3 step = {}) {
  const Int3 cell = floorToInt(point / kFarthestInRow) + step;
  return {cell.x, cell.y, cell.z};
}

}  // namespace

std::vector<uint32_t> barsInRows(const Level& level, std::span<const uint32_t> bars) {
  const auto barOf = [&level](uint32_t triangle) {
    const Strip strip(level, triangle);
    return RowBar{strip.start + strip.along * (strip.length / 2), strip.along, strip.length};
  };
  std::map<std::array<int32_t, 3>, std::vector<RowBar>> cells;
  for (const uint32_t triangle : bars) {
    const RowBar bar = barOf(triangle);
    cells[rowCellOf(bar.middle)].push_back(bar);
  }
  const auto isInRow = [&](uint32_t triangle) {
    const RowBar bar = barOf(triangle);
    for (int i = 0; i < 27; ++i) {
      const auto cell = cells.find(rowCellOf(bar.middle, {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1}));
      if (cell == cells.end()) continue;
      if (std::ranges::any_of(cell->second, [&](const RowBar& other) { return bar.isBeside(other); }))
        return true;
    }
    return false;
  };
  std::vector<uint32_t> inRows;
  for (const uint32_t triangle : bars) {
    if (isInRow(triangle)) inRows.push_back(triangle);
  }
  return inRows;
}

}  // namespace earshot
