#pragma once

#include <span>
#include <vector>

#include "baker/input/import/voxel_layers.h"
#include "baker/level/voxelize/binned_level.h"

namespace earshot {

/// Turns columns of triangles into voxels of the finest size. Every voxelizer gives the same values.
class Voxelizer {
 public:
  virtual ~Voxelizer() = default;

  /// A column for each bin, with a layer for each surface in it. Layers may overlap.
  std::vector<VoxelColumn> voxelize(const BinnedLevel& level, std::span<const ColumnBin> bins);

 private:
  /// The same, but for what the level brought as voxels.
  virtual std::vector<VoxelColumn> rasterize(const BinnedLevel& level, std::span<const ColumnBin> bins) = 0;
};

/// Works on the processor, a column to a thread.
class NativeVoxelizer final : public Voxelizer {
  std::vector<VoxelColumn> rasterize(const BinnedLevel& level, std::span<const ColumnBin> bins) override;
};

}  // namespace earshot
