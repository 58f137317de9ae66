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

/// A logical device with one compute queue.
class ComputeDevice {
 public:
  explicit ComputeDevice(PhysicalDevice physical);

  VkDevice handle() const { return device_; }
  VkQueue queue() const { return queue_; }
  const PhysicalDevice& physical() const { return physical_; }

  DeviceBuffer makeBuffer(VkDeviceSize size, BufferRole role) const;

 private:
  uint32_t memoryTypeFor(uint32_t allowedTypes, BufferRole role) const;

  PhysicalDevice physical_;
  Handle<VkDevice> device_;
  VkQueue queue_ = VK_NULL_HANDLE;
};

}  // namespace earshot
