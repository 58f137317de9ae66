#include "baker/level/tiles/column_grid.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace earshot {

ColumnGrid::ColumnGrid(std::span<const ColumnBin> columns) : columns_(columns) {
  if (columns.empty()) return;
  const auto ys = std::ranges::minmax(columns, {}, [](const ColumnBin& bin) { return bin.at.y; });
  low_ = {columns.front().at.x, ys.min.at.y};
  high_ = {columns.back().at.x, ys.max.at.y};
}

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

Int2 ColumnGrid::squareCorner(uint32_t column, int shift) const {
  const Int2 at = columns_[column].at;
  return {at.x - (at.x - low_.x) % (1 << shift), at.y - (at.y - low_.y) % (1 << shift)};
}

std::vector<ColumnList> ColumnGrid::inSquares(const ColumnList& columns, int shift) const {
  std::map<Int2, ColumnList> byCorner;
  for (const uint32_t column : columns) byCorner[squareCorner(column, shift)].push_back(column);
  std::vector<ColumnList> squares;
  squares.reserve(byCorner.size());
  for (auto& [corner, square] : byCorner) squares.push_back(std::move(square));
  return squares;
}

ColumnList ColumnGrid::inWholeSquares(const ColumnList& columns, int shift) const {
  ColumnList list;
  const int last = (1 << shift) - 1;
  for (const ColumnList& square : inSquares(columns, shift)) {
    const Int2 corner = squareCorner(square.front(), shift);
    if (square == within(corner, {corner.x + last, corner.y + last}))
      list.insert(list.end(), square.begin(), square.end());
  }
  std::ranges::sort(list);
  return list;
}

}  // namespace earshot
