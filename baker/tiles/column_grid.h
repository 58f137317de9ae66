#pragma once

#include <array>
#include <span>
#include <vector>

#include "baker/voxelize/binned_level.h"

namespace earshot {

/// Indices into BinnedLevel::columns(), rising.
using ColumnList = std::vector<uint32_t>;

/// Finds a level's columns by position.
class ColumnGrid {
 public:
  static constexpr uint32_t kNone = ~0U;

  explicit ColumnGrid(std::span<const ColumnBin> columns) : columns_(columns) {}

  ColumnList all() const;
  /// Both ends are included.
  ColumnList within(Int2 low, Int2 high) const;
  /// The square round a column, itself included.
  ColumnList around(uint32_t column, int reach) const;
  /// At −x, +x, −y and +y, or kNone.
  std::array<uint32_t, 4> beside(uint32_t column) const;
  /// The columns, and those that share a side with one of them.
  ColumnList withBorder(const ColumnList& columns) const;

 private:
  uint32_t firstFrom(Int2 at) const;

  std::span<const ColumnBin> columns_;
};

}  // namespace earshot
