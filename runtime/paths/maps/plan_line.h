#pragma once

#include "formats/vec.h"

namespace earshot {

/// A position seen from above.
struct PlanPoint {
  double x = 0, y = 0;

  Int2 cell() const { return {static_cast<int32_t>(std::floor(x)), static_cast<int32_t>(std::floor(y))}; }
};

inline double distance(PlanPoint a, PlanPoint b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// Calls `visit(cell, share)` for each cell of the unit grid that a segment crosses, until it returns false.
/// `share` says how far along the segment the middle of its way through the cell lies. Each step crosses one
/// edge, so the segment cannot slip through a corner.
template <class Visit>
bool walkCells(PlanPoint from, PlanPoint to, Visit visit) {
  Int2 cell = from.cell();
  const Int2 last = to.cell();
  const auto leaves = [](int32_t at, int32_t end, double start, double stop) {
    return at == end ? 2.0 : (at + (end > at) - start) / (stop - start);
  };
  for (double entered = 0;;) {
    const double byX = leaves(cell.x, last.x, from.x, to.x), byY = leaves(cell.y, last.y, from.y, to.y);
    const double left = std::min({byX, byY, 1.0});
    if (!visit(cell, (entered + left) / 2)) return false;
    if (cell == last) return true;
    if (byX <= byY) {
      cell.x += last.x > cell.x ? 1 : -1;
    } else {
      cell.y += last.y > cell.y ? 1 : -1;
    }
    entered = left;
  }
}

}  // namespace earshot
