#pragma once

#include "baker/base/compute_device.h"
#include "baker/level/voxelize/brick_plan.h"

namespace earshot {

/// The slabs of one run of shaders/voxelize.comp.
class BrickBatch {
 public:
  /// `capacity` is in items.
  BrickBatch(ComputeDevice& device, size_t capacity);

  bool hasRoomFor(const SlabPlan& slab) const { return itemCount_ + slab.items.size() <= capacity_; }
  /// Both must last until collect().
  void add(const SlabPlan& slab, VoxelColumn& column);
  /// Starts the work, if there is any.
  void submit();
  /// Waits, adds each slab's bricks to its column, and empties the batch.
  void collect();

 private:
  size_t capacity_;
  std::unique_ptr<ComputeJob> job_;
  std::vector<std::pair<const SlabPlan*, VoxelColumn*>> slabs_;
  uint32_t triangleCount_ = 0, itemCount_ = 0, brickCount_ = 0;
};

}  // namespace earshot
