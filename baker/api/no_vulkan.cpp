#include "baker/base/vulkan/devices.h"

namespace earshot {

OpenedDevice openDevice(const VulkanOptions& /*options*/) { throw VulkanError("this library has no Vulkan"); }

}  // namespace earshot
