#pragma once

#include "baker/level/voxelize/brick_batch.h"
#include "baker/level/voxelize/voxelizer.h"

namespace earshot {

/// Two batches take turns, so that the device works on one while the other is read and filled. Throws
/// DeviceError.
class DeviceVoxelizer final : public Voxelizer {
 public:
  /// An item is a pair of a triangle and a brick. The default keeps a run to milliseconds, and a batch to 7
  /// MB.
  explicit DeviceVoxelizer(ComputeDevice& device, size_t itemsPerBatch = 1 << 15);

 private:
  std::vector<VoxelColumn> rasterize(const BinnedLevel& level, std::span<const ColumnBin> bins) override;

  size_t capacity_;
  BrickBatch first_, second_;
  bool failed_ = false;  ///< Stays set if an exception leaves batches half done.
};

}  // namespace earshot
