#pragma once

#include "baker/base/vulkan/instance.h"

namespace earshot {

/// Who reads and writes a buffer.
enum class BufferRole { kUpload, kStorage, kDownload };

struct DeviceBuffer {
  Handle<VkDeviceMemory> memory;
  Handle<VkBuffer> buffer;
  void* mapped = nullptr;  ///< Coherent; null for storage.
};

DeviceBuffer makeBuffer(VkDevice device, const PhysicalDevice& physical, VkDeviceSize size, BufferRole role);

}  // namespace earshot
