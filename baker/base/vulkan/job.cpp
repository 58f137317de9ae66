#include "baker/base/vulkan/job.h"

#include <algorithm>
#include <cassert>

namespace earshot {
namespace {

/// A run takes well under a second, so a device that is silent for this long has hung.
constexpr uint64_t kDevicePatienceNanoseconds = 120'000'000'000;

struct Access {
  VkPipelineStageFlags stage;
  VkAccessFlags kinds;
};

constexpr Access kCopying{VK_PIPELINE_STAGE_TRANSFER_BIT,
                          VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT};
constexpr Access kComputing{VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
                            VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT};
constexpr Access kHostReading{VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT};

void recordBarrier(VkCommandBuffer commands, Access before, Access after) {
  const VkMemoryBarrier memory{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, before.kinds, after.kinds};
  vkCmdPipelineBarrier(commands, before.stage, after.stage, 0, 1, &memory, 0, nullptr, 0, nullptr);
}

void recordCopy(VkCommandBuffer commands, const DeviceBuffer& from, const DeviceBuffer& to,
                VkDeviceSize size) {
  const VkBufferCopy region{0, 0, size};
  vkCmdCopyBuffer(commands, from.buffer, to.buffer, 1, &region);
}

}  // namespace

VulkanJob::VulkanJob(DeviceContext& context, const Pipeline& pipeline, std::span<const BufferSpec> buffers)
    : context_(context), pipeline_(pipeline) {
  VkDevice device = context.device;
  for (const BufferSpec spec : buffers) {
    // Vulkan has no empty buffers.
    const VkDeviceSize size = std::max(spec.capacity, sizeof(uint32_t));
    const BufferRole staging = spec.use == BufferSpec::kInput ? BufferRole::kUpload : BufferRole::kDownload;
    owned_->bindings.push_back({spec, makeBuffer(device, context.physical, size, staging),
                                makeBuffer(device, context.physical, size, BufferRole::kStorage)});
  }
  bindBuffers();
  const VkCommandPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                     .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                                     .queueFamilyIndex = context.physical.computeFamily};
  owned_->commandPool =
      createHandle(device, pool, vkCreateCommandPool, vkDestroyCommandPool, "make a command pool");
  const VkCommandBufferAllocateInfo commands{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                             .commandPool = owned_->commandPool,
                                             .level = VK_COMMAND_BUFFER_LEVEL_PRIMARY,
                                             .commandBufferCount = 1};
  checkVulkan(vkAllocateCommandBuffers(device, &commands, &commands_), "make a command buffer");
  owned_->done = createHandle(device, VkFenceCreateInfo{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, vkCreateFence,
                              vkDestroyFence, "make a fence");
}

VulkanJob::~VulkanJob() {
  if (!running_) return;
  // Only a failed bake leaves a job running, and it has its error already. A lost device uses nothing any
  // more.
  const VkResult result = wait();
  if (result == VK_SUCCESS || result == VK_ERROR_DEVICE_LOST) return;
  context_.isHung = true;
  abandon(owned_);
}

std::span<std::byte> VulkanJob::bytesOf(size_t binding) {
  assert(!running_ && binding < owned_->bindings.size());
  const Binding& bound = owned_->bindings[binding];
  return {static_cast<std::byte*>(bound.staged.mapped), bound.spec.capacity};
}

void VulkanJob::bindBuffers() {
  VkDevice device = context_.device;
  const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                                  static_cast<uint32_t>(owned_->bindings.size())};
  const VkDescriptorPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                        .maxSets = 1,
                                        .poolSizeCount = 1,
                                        .pPoolSizes = &size};
  owned_->descriptorPool =
      createHandle(device, pool, vkCreateDescriptorPool, vkDestroyDescriptorPool, "make a descriptor pool");
  const VkDescriptorSetAllocateInfo set{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                        .descriptorPool = owned_->descriptorPool,
                                        .descriptorSetCount = 1,
                                        .pSetLayouts = pipeline_.setLayout.address()};
  checkVulkan(vkAllocateDescriptorSets(device, &set, &descriptors_), "make a descriptor set");
  for (uint32_t index = 0; const Binding& bound : owned_->bindings) {
    const VkDescriptorBufferInfo whole{bound.stored.buffer, 0, VK_WHOLE_SIZE};
    const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                     .dstSet = descriptors_,
                                     .dstBinding = index++,
                                     .descriptorCount = 1,
                                     .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                                     .pBufferInfo = &whole};
    vkUpdateDescriptorSets(device, 1, &write, 0, nullptr);
  }
}

void VulkanJob::record(uint32_t groups, std::span<const size_t> usedBytes,
                       std::span<const uint32_t> constants) const {
  const std::vector<Binding>& bindings = owned_->bindings;
  for (size_t i = 0; i < bindings.size(); ++i) {
    assert(usedBytes[i] <= bindings[i].spec.capacity && usedBytes[i] % sizeof(uint32_t) == 0);
    if (usedBytes[i] == 0) continue;
    if (bindings[i].spec.use == BufferSpec::kInput) {
      recordCopy(commands_, bindings[i].staged, bindings[i].stored, usedBytes[i]);
    } else {
      vkCmdFillBuffer(commands_, bindings[i].stored.buffer, 0, usedBytes[i], 0);
    }
  }
  recordBarrier(commands_, kCopying, kComputing);

  vkCmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline_.pipeline);
  vkCmdBindDescriptorSets(commands_, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline_.layout, 0, 1, &descriptors_, 0,
                          nullptr);
  if (!constants.empty()) {
    vkCmdPushConstants(commands_, pipeline_.layout, VK_SHADER_STAGE_COMPUTE_BIT, 0, constants.size_bytes(),
                       constants.data());
  }
  vkCmdDispatch(commands_, groups, 1, 1);
  recordBarrier(commands_, kComputing, kCopying);

  for (size_t i = 0; i < bindings.size(); ++i) {
    if (bindings[i].spec.use == BufferSpec::kOutput && usedBytes[i] > 0)
      recordCopy(commands_, bindings[i].stored, bindings[i].staged, usedBytes[i]);
  }
  recordBarrier(commands_, kCopying, kHostReading);
}

void VulkanJob::start(size_t invocations, std::span<const size_t> usedBytes,
                      std::span<const uint32_t> constants) {
  const size_t groups = (invocations + kComputeGroupSize - 1) / kComputeGroupSize;
  assert(!running_ && groups <= context_.physical.limits.maxComputeWorkGroupCount[0]);
  assert(usedBytes.size() == owned_->bindings.size() && constants.size_bytes() <= kMostConstantBytes);
  if (context_.isHung) checkVulkan(VK_TIMEOUT, "start a shader");
  if (groups == 0) return;
  checkVulkan(vkResetCommandPool(context_.device, owned_->commandPool, 0), "reset a command pool");
  const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                       .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
  checkVulkan(vkBeginCommandBuffer(commands_, &begin), "record commands");
  record(static_cast<uint32_t>(groups), usedBytes, constants);
  checkVulkan(vkEndCommandBuffer(commands_), "record commands");
  checkVulkan(vkResetFences(context_.device, 1, owned_->done.address()), "reset a fence");
  const VkSubmitInfo info{
      .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands_};
  checkVulkan(vkQueueSubmit(context_.queue, 1, &info, owned_->done), "start a shader");
  running_ = true;
}

VkResult VulkanJob::wait() {
  if (context_.isHung) return VK_TIMEOUT;
  const VkResult result =
      vkWaitForFences(context_.device, 1, owned_->done.address(), VK_TRUE, kDevicePatienceNanoseconds);
  context_.isHung = result == VK_TIMEOUT;
  return result;
}

void VulkanJob::finish() {
  if (running_) checkVulkan(wait(), "finish a shader");
  running_ = false;
}

}  // namespace earshot
