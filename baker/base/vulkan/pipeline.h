#pragma once

#include "baker/base/vulkan/device.h"

namespace earshot {

/// shaders/voxelize.comp, ready to run.
struct VoxelizePipeline {
  /// Triangles, items and bricks.
  static constexpr uint32_t kBindings = 3;
  /// Every device allows this many.
  static constexpr uint32_t kGroupSize = 128;

  explicit VoxelizePipeline(VkDevice device);

  Handle<VkDescriptorSetLayout> setLayout;
  Handle<VkPipelineLayout> layout;
  Handle<VkPipeline> pipeline;
};

}  // namespace earshot
