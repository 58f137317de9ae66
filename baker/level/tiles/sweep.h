#pragma once

#include <functional>
#include <memory>

#include "baker/level/tiles/column_grid.h"

namespace earshot {

/// By column index; null for the columns that are not in memory now.
using HeldColumns = std::vector<std::unique_ptr<VoxelColumn>>;

/// Work on columns that each need the voxels of some others.
struct Sweep {
  std::function<ColumnList(uint32_t target)> needs;
  std::function<std::vector<VoxelColumn>(const ColumnList& columns)> fetch;
  std::function<void(std::span<const uint32_t> targets, const HeldColumns& held)> work;
};

/// Takes `targets` a batch at a time. Each column is fetched once, just before its first use, and dropped
/// after its last, so memory holds a narrow front across the level and never the whole of it.
void runSweep(const Sweep& sweep, const ColumnList& targets, size_t columnCount, size_t batchSize);

}  // namespace earshot
