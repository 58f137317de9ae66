#pragma once

#include <map>

#include "baker/base/vulkan/instance.h"
#include "baker/base/vulkan/pipeline.h"

namespace earshot {

/// A logical device with one compute queue, and all that its jobs share.
struct DeviceContext {
  std::shared_ptr<VulkanInstance> instance;
  PhysicalDevice physical;
  Handle<VkDevice> device;
  VkQueue queue = VK_NULL_HANDLE;
  std::map<std::string, Pipeline, std::less<>> pipelines;
  /// A run timed out. Nothing more is waited for, and nothing is freed, as the device may still be using it.
  bool isHung = false;
};

/// Tries the devices from the best down, unless the options name one.
OpenedDevice openDeviceOf(const std::shared_ptr<VulkanInstance>& instance, const VulkanOptions& options);

}  // namespace earshot
