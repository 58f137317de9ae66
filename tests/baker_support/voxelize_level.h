#pragma once

#include "baker/level/voxelize/voxelizer.h"

namespace earshot {

/// A whole level at once, natively, sorted by position.
inline std::vector<VoxelColumn> voxelizeLevel(const Level& level, double voxelSize) {
  const BinnedLevel binned(level, voxelSize);
  return NativeVoxelizer().voxelize(binned, binned.columns());
}

}  // namespace earshot
