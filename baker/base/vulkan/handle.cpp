#include "baker/base/vulkan/handle.h"

#include <fmt/core.h>

namespace earshot {
namespace {

std::string causeOfVulkanResult(VkResult result) {
  switch (result) {
    case VK_ERROR_DEVICE_LOST:
      return "the device was lost (its driver reset it, or it was removed)";
    case VK_TIMEOUT:
      return "the device stopped answering";
    case VK_ERROR_OUT_OF_HOST_MEMORY:
      return "out of memory";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
      return "the device is out of memory";
    case VK_ERROR_INCOMPATIBLE_DRIVER:
      return "no driver is installed";
    case VK_ERROR_INITIALIZATION_FAILED:
      return "no driver found a device that it can run";
    case VK_ERROR_LAYER_NOT_PRESENT:
      return "the validation layers are not installed";
    default:
      return fmt::format("VkResult {}", static_cast<int>(result));
  }
}

}  // namespace

void checkVulkan(VkResult result, const char* action) {
  if (result == VK_SUCCESS) return;
  throw DeviceError(fmt::format("Vulkan failed to {}: {}", action, causeOfVulkanResult(result)));
}

}  // namespace earshot
