#include "baker/base/vulkan/buffer.h"

namespace earshot {
namespace {

uint32_t memoryTypeFor(const VkPhysicalDeviceMemoryProperties& memory, uint32_t allowedTypes,
                       BufferRole role) {
  constexpr VkMemoryPropertyFlags kShared =
      VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  const VkMemoryPropertyFlags needed = role == BufferRole::kStorage ? 0 : kShared;
  // Reading uncached memory is many times slower.
  const VkMemoryPropertyFlags liked = role == BufferRole::kStorage    ? VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
                                      : role == BufferRole::kDownload ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT
                                                                      : VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
  for (const VkMemoryPropertyFlags wanted : {needed | liked, needed}) {
    for (uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
      const VkMemoryPropertyFlags flags = memory.memoryTypes[type].propertyFlags;
      if (((allowedTypes >> type) & 1) && (flags & wanted) == wanted) return type;
    }
  }
  throw DeviceError("Vulkan failed to make a buffer: the device has no memory of the right kind");
}

}  // namespace

DeviceBuffer makeBuffer(VkDevice device, const PhysicalDevice& physical, VkDeviceSize size, BufferRole role) {
  VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size};
  if (role != BufferRole::kDownload) info.usage |= VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
  if (role != BufferRole::kUpload) info.usage |= VK_BUFFER_USAGE_TRANSFER_DST_BIT;
  if (role == BufferRole::kStorage) info.usage |= VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
  DeviceBuffer made;
  made.buffer = createHandle(device, info, vkCreateBuffer, vkDestroyBuffer, "make a buffer");

  VkMemoryRequirements needs;
  vkGetBufferMemoryRequirements(device, made.buffer, &needs);
  const VkMemoryAllocateInfo allocation{
      .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
      .allocationSize = needs.size,
      .memoryTypeIndex = memoryTypeFor(physical.memory, needs.memoryTypeBits, role)};
  made.memory = createHandle(device, allocation, vkAllocateMemory, vkFreeMemory, "allocate memory");
  checkVulkan(vkBindBufferMemory(device, made.buffer, made.memory, 0), "bind a buffer");
  if (role != BufferRole::kStorage) {
    checkVulkan(vkMapMemory(device, made.memory, 0, VK_WHOLE_SIZE, 0, &made.mapped), "map a buffer");
  }
  return made;
}

}  // namespace earshot
