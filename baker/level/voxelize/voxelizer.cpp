#include "baker/level/voxelize/voxelizer.h"

namespace earshot {

std::vector<VoxelColumn> Voxelizer::voxelize(const BinnedLevel& level, std::span<const ColumnBin> bins) {
  std::vector<VoxelColumn> columns = rasterize(level, bins);
  for (size_t i = 0; i < bins.size(); ++i) {
    if (bins[i].voxels) mergeLayers(columns[i], *bins[i].voxels);
  }
  return columns;
}

}  // namespace earshot
