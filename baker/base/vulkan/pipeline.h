#pragma once

#include "baker/base/vulkan/handle.h"

namespace earshot {

/// Of push constants. Every device allows this many.
constexpr uint32_t kMostConstantBytes = 128;

/// shaders/`name`.comp, ready to run.
struct Pipeline {
  Pipeline(VkDevice device, std::string_view name, uint32_t bindingCount);

  Handle<VkDescriptorSetLayout> setLayout;
  Handle<VkPipelineLayout> layout;
  Handle<VkPipeline> pipeline;
};

}  // namespace earshot
