#pragma once

#include "baker/base/vulkan/handle.h"

namespace earshot {

struct PhysicalDevice {
  VkPhysicalDevice handle = VK_NULL_HANDLE;
  DeviceInfo info;
  VkPhysicalDeviceLimits limits{};
  VkPhysicalDeviceMemoryProperties memory{};
  uint32_t computeFamily = 0;
  /// It runs Vulkan on top of another API, as MoltenVK does, and must be told that we know.
  bool isPortability = false;
};

constexpr const char* kPortabilitySubset = "VK_KHR_portability_subset";

/// The loader and its drivers.
class VulkanInstance {
 public:
  explicit VulkanInstance(ValidationListener validation = {});
  VulkanInstance(const VulkanInstance&) = delete;

  std::vector<PhysicalDevice> devices() const;

 private:
  ValidationListener validation_;
  Handle<VkInstance> instance_;
  Handle<VkDebugUtilsMessengerEXT> messenger_;
};

std::vector<DeviceInfo> infosOf(const std::vector<PhysicalDevice>& devices);

}  // namespace earshot
