#include "baker/tiles/column_grid.h"

#include <algorithm>
#include <numeric>

namespace earshot {

uint32_t ColumnGrid::firstFrom(Int2 at) const {
  return static_cast<uint32_t>(std::ranges::lower_bound(columns_, at, {}, &ColumnBin::at) - columns_.begin());
}

ColumnList ColumnGrid::all() const {
  ColumnList list(columns_.size());
  std::iota(list.begin(), list.end(), 0U);
  return list;
}

ColumnList ColumnGrid::within(Int2 low, Int2 high) const {
  ColumnList list;
  for (int x = low.x; x <= high.x; ++x) {
    for (uint32_t i = firstFrom({x, low.y}); i < columns_.size() && columns_[i].at <= Int2{x, high.y}; ++i) {
      list.push_back(i);
    }
  }
  return list;
}

ColumnList ColumnGrid::around(uint32_t column, int reach) const {
  const Int2 at = columns_[column].at;
  return within({at.x - reach, at.y - reach}, {at.x + reach, at.y + reach});
}

std::array<uint32_t, 4> ColumnGrid::beside(uint32_t column) const {
  const auto find = [this, from = columns_[column].at](int dx, int dy) {
    const Int2 at{from.x + dx, from.y + dy};
    const uint32_t index = firstFrom(at);
    return index < columns_.size() && columns_[index].at == at ? index : kNone;
  };
  return {find(-1, 0), find(1, 0), find(0, -1), find(0, 1)};
}

ColumnList ColumnGrid::withBorder(const ColumnList& columns) const {
  ColumnList list = columns;
  for (const uint32_t column : columns) {
    for (const uint32_t other : beside(column)) {
      if (other != kNone) list.push_back(other);
    }
  }
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
  return list;
}

}  // namespace earshot
