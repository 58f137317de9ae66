#include "baker/base/vulkan/device.h"

namespace earshot {

ComputeDevice::ComputeDevice(PhysicalDevice physical) : physical_(std::move(physical)) {
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                      .queueFamilyIndex = physical_.computeFamily,
                                      .queueCount = 1,
                                      .pQueuePriorities = &priority};
  const VkPhysicalDeviceFeatures features{.shaderInt64 = VK_TRUE};
  const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                .queueCreateInfoCount = 1,
                                .pQueueCreateInfos = &queue,
                                .pEnabledFeatures = &features};
  VkDevice device = VK_NULL_HANDLE;
  checkVulkan(vkCreateDevice(physical_.handle, &info, nullptr, &device), "open the device");
  device_ = {device, [](VkDevice made) { vkDestroyDevice(made, nullptr); }};
  vkGetDeviceQueue(device, physical_.computeFamily, 0, &queue_);
}

uint32_t ComputeDevice::memoryTypeFor(uint32_t allowedTypes, BufferRole role) const {
  constexpr VkMemoryPropertyFlags kShared =
      VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  const VkMemoryPropertyFlags needed = role == BufferRole::kStorage ? 0 : kShared;
  // Reading uncached memory is many times slower.
  const VkMemoryPropertyFlags liked = role == BufferRole::kStorage    ? VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
                                      : role == BufferRole::kDownload ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT
                                                                      : VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
  for (const VkMemoryPropertyFlags wanted : {needed | liked, needed}) {
    for (uint32_t type = 0; type < physical_.memory.memoryTypeCount; ++type) {
      const VkMemoryPropertyFlags flags = physical_.memory.memoryTypes[type].propertyFlags;
      if (((allowedTypes >> type) & 1) && (flags & wanted) == wanted) return type;
    }
  }
  throw VulkanError("Vulkan failed to make a buffer: the device has no memory of the right kind");
}

DeviceBuffer ComputeDevice::makeBuffer(VkDeviceSize size, BufferRole role) const {
  VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size};
  if (role != BufferRole::kDownload) info.usage |= VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
  if (role != BufferRole::kUpload) info.usage |= VK_BUFFER_USAGE_TRANSFER_DST_BIT;
  if (role == BufferRole::kStorage) info.usage |= VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
  DeviceBuffer made;
  made.buffer = createHandle(handle(), info, vkCreateBuffer, vkDestroyBuffer, "make a buffer");

  VkMemoryRequirements needs;
  vkGetBufferMemoryRequirements(device_, made.buffer, &needs);
  const VkMemoryAllocateInfo allocation{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                        .allocationSize = needs.size,
                                        .memoryTypeIndex = memoryTypeFor(needs.memoryTypeBits, role)};
  made.memory = createHandle(handle(), allocation, vkAllocateMemory, vkFreeMemory, "allocate memory");
  checkVulkan(vkBindBufferMemory(device_, made.buffer, made.memory, 0), "bind a buffer");
  if (role != BufferRole::kStorage) {
    checkVulkan(vkMapMemory(device_, made.memory, 0, VK_WHOLE_SIZE, 0, &made.mapped), "map a buffer");
  }
  return made;
}

}  // namespace earshot
