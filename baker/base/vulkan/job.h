#pragma once

#include "baker/base/vulkan/pipeline.h"
#include "baker/level/voxelize/brick_plan.h"

namespace earshot {

/// One dispatch and its buffers: filled through staging memory, run in the device's own, and copied back.
class DeviceBatch {
 public:
  /// `capacity` is in items.
  DeviceBatch(const ComputeDevice& device, const VoxelizePipeline& pipeline, size_t capacity);
  ~DeviceBatch();

  bool hasRoomFor(const SlabPlan& slab) const { return itemCount_ + slab.items.size() <= capacity_; }
  void add(const SlabPlan& slab);
  /// Starts the work, if there is any.
  void submit();
  /// Waits, and empties the batch. The bricks, a slab after another, last until the next submit().
  std::span<const Brick> finish();

 private:
  void bindBuffers();
  void record() const;
  void barrier(VkPipelineStageFlags fromStage, VkAccessFlags fromAccess, VkPipelineStageFlags toStage,
               VkAccessFlags toAccess) const;

  const ComputeDevice& device_;
  const VoxelizePipeline& pipeline_;
  size_t capacity_;
  DeviceBuffer stagedTriangles_, stagedItems_, triangles_, items_, bricks_, results_;
  Handle<VkDescriptorPool> descriptorPool_;
  Handle<VkCommandPool> commandPool_;
  Handle<VkFence> done_;
  VkDescriptorSet descriptors_ = VK_NULL_HANDLE;
  VkCommandBuffer commands_ = VK_NULL_HANDLE;
  uint32_t triangleCount_ = 0, itemCount_ = 0, brickCount_ = 0;
  bool running_ = false;
};

}  // namespace earshot
