#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "baker/level/voxelize/binned_level.h"

namespace earshot {

/// Indices into BinnedLevel::columns(), rising.
using ColumnList = std::vector<uint32_t>;

inline size_t placeInList(const ColumnList& list, uint32_t column) {
  return std::ranges::lower_bound(list, column) - list.begin();
}

/// Finds a level's columns by position.
class ColumnGrid {
 public:
  static constexpr uint32_t kNone = ~0U;

  explicit ColumnGrid(std::span<const ColumnBin> columns);

  /// The corners of the columns' bounding box.
  Int2 low() const { return low_; }
  Int2 high() const { return high_; }

  ColumnList all() const;
  /// Both ends are included.
  ColumnList within(Int2 low, Int2 high) const;
  /// The square round a column, itself included.
  ColumnList around(uint32_t column, int reach) const;
  /// At −x, +x, −y and +y, or kNone.
  std::array<uint32_t, 4> beside(uint32_t column) const;
  /// The columns, and those that share a side with one of them.
  ColumnList withBorder(const ColumnList& columns) const;
  /// Groups columns by squares of 2^shift, counted from low() as the maps' regions are.
  std::vector<ColumnList> inSquares(const ColumnList& columns, int shift) const;
  /// Those of the columns whose square holds no others.
  ColumnList inWholeSquares(const ColumnList& columns, int shift) const;

 private:
  Int2 squareCorner(uint32_t column, int shift) const;
  uint32_t firstFrom(Int2 at) const;

  std::span<const ColumnBin> columns_;
  Int2 low_, high_;
};

}  // namespace earshot
