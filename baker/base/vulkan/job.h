#pragma once

#include "baker/base/vulkan/buffer.h"
#include "baker/base/vulkan/device.h"

namespace earshot {

/// Its buffers are filled through staging memory, used in the device's own, and copied back.
class VulkanJob final : public ComputeJob {
 public:
  VulkanJob(DeviceContext& context, const Pipeline& pipeline, std::span<const BufferSpec> buffers);
  ~VulkanJob() override;

  void start(size_t invocations, std::span<const size_t> usedBytes,
             std::span<const uint32_t> constants) override;
  void finish() override;

 private:
  struct Binding {
    BufferSpec spec;
    DeviceBuffer staged, stored;
  };
  struct Resources {
    std::vector<Binding> bindings;
    Handle<VkDescriptorPool> descriptorPool;
    Handle<VkCommandPool> commandPool;
    Handle<VkFence> done;
  };

  std::span<std::byte> bytesOf(size_t binding) override;
  void bindBuffers();
  void record(uint32_t groups, std::span<const size_t> usedBytes, std::span<const uint32_t> constants) const;
  VkResult wait();

  DeviceContext& context_;
  const Pipeline& pipeline_;
  std::unique_ptr<Resources> owned_ = std::make_unique<Resources>();
  VkDescriptorSet descriptors_ = VK_NULL_HANDLE;
  VkCommandBuffer commands_ = VK_NULL_HANDLE;
  bool running_ = false;
};

}  // namespace earshot
