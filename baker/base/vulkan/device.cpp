#include "baker/base/vulkan/device.h"

#include <fmt/core.h>

#include "baker/base/vulkan/job.h"

namespace earshot {
namespace {

class VulkanDevice final : public ComputeDevice {
 public:
  VulkanDevice(const std::shared_ptr<VulkanInstance>& instance, const PhysicalDevice& physical)
      : context_(new DeviceContext{instance, physical}) {
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                        .queueFamilyIndex = physical.computeFamily,
                                        .queueCount = 1,
                                        .pQueuePriorities = &priority};
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue,
                                  .enabledExtensionCount = physical.isPortability ? 1U : 0U,
                                  .ppEnabledExtensionNames = &kPortabilitySubset};
    VkDevice device = VK_NULL_HANDLE;
    checkVulkan(vkCreateDevice(physical.handle, &info, nullptr, &device),
                ("open " + physical.info.name).c_str());
    context_->device = {device, [](VkDevice made) { vkDestroyDevice(made, nullptr); }};
    vkGetDeviceQueue(device, physical.computeFamily, 0, &context_->queue);
  }

  ~VulkanDevice() override {
    if (context_->isHung) abandon(context_);
  }

  ComputeLimits limits() const override {
    const VkPhysicalDeviceLimits& limits = context_->physical.limits;
    return {limits.maxStorageBufferRange, size_t{limits.maxComputeWorkGroupCount[0]} * kComputeGroupSize};
  }

  std::unique_ptr<ComputeJob> makeJob(std::string_view shader, std::span<const BufferSpec> buffers) override {
    // Vulkan promises only four.
    if (buffers.size() > context_->physical.limits.maxPerStageDescriptorStorageBuffers)
      throw DeviceError(fmt::format("the Vulkan device cannot give a shader {} buffers", buffers.size()));
    for (const BufferSpec buffer : buffers) {
      if (buffer.capacity > limits().bufferBytes)
        throw DeviceError(fmt::format("the Vulkan device cannot hold a buffer of {} bytes", buffer.capacity));
    }
    const auto entry =
        context_->pipelines.try_emplace(std::string(shader), context_->device, shader, buffers.size()).first;
    return std::make_unique<VulkanJob>(*context_, entry->second, buffers);
  }

 private:
  std::unique_ptr<DeviceContext> context_;
};

void requireUsable(const std::vector<DeviceInfo>& devices, size_t index) {
  if (index >= devices.size())
    throw DeviceError(fmt::format("there is no Vulkan device {}; `earshot devices` lists them", index));
  if (!devices[index].lacks.empty())
    throw DeviceError(
        fmt::format("the Vulkan device {} lacks {}", devices[index].name, devices[index].lacks));
}

}  // namespace

OpenedDevice openDeviceOf(const std::shared_ptr<VulkanInstance>& instance, const VulkanOptions& options) {
  const std::vector<PhysicalDevice> devices = instance->devices();
  const std::vector<DeviceInfo> infos = infosOf(devices);
  if (options.device) requireUsable(infos, *options.device);
  const std::vector<size_t> candidates =
      options.device ? std::vector{*options.device} : rankDevices(infos, options.hardwareOnly);
  if (candidates.empty() && options.hardwareOnly) return {};

  std::string faults;
  for (const size_t index : candidates) {
    try {
      return {infos[index], std::make_unique<VulkanDevice>(instance, devices[index])};
    } catch (const DeviceError& fault) {
      faults += (faults.empty() ? "" : "; ") + std::string(fault.what());
    }
  }
  throw DeviceError(faults.empty() ? "Vulkan has no device that can bake" : faults);
}

}  // namespace earshot
