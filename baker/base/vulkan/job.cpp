#include "baker/level/voxelize/batch.h"

#include <algorithm>

namespace earshot {
namespace {

/// A batch takes milliseconds, so a device that is silent for this long has hung.
constexpr uint64_t kDevicePatienceNanoseconds = 120'000'000'000;

}  // namespace

DeviceBatch::DeviceBatch(const ComputeDevice& device, const VoxelizePipeline& pipeline, size_t capacity)
    : device_(device),
      pipeline_(pipeline),
      capacity_(capacity),
      stagedTriangles_(device.makeBuffer(capacity * sizeof(DeviceTriangle), BufferRole::kUpload)),
      stagedItems_(device.makeBuffer(capacity * sizeof(DeviceItem), BufferRole::kUpload)),
      triangles_(device.makeBuffer(capacity * sizeof(DeviceTriangle), BufferRole::kStorage)),
      items_(device.makeBuffer(capacity * sizeof(DeviceItem), BufferRole::kStorage)),
      bricks_(device.makeBuffer(capacity * sizeof(Brick), BufferRole::kStorage)),
      results_(device.makeBuffer(capacity * sizeof(Brick), BufferRole::kDownload)) {
  bindBuffers();
  const VkCommandPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                     .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                                     .queueFamilyIndex = device.physical().computeFamily};
  commandPool_ =
      createHandle(device.handle(), pool, vkCreateCommandPool, vkDestroyCommandPool, "make a command pool");
  const VkCommandBufferAllocateInfo commands{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                             .commandPool = commandPool_,
                                             .level = VK_COMMAND_BUFFER_LEVEL_PRIMARY,
                                             .commandBufferCount = 1};
  checkVulkan(vkAllocateCommandBuffers(device.handle(), &commands, &commands_), "make a command buffer");
  done_ = createHandle(device.handle(), VkFenceCreateInfo{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, vkCreateFence,
                       vkDestroyFence, "make a fence");
}

DeviceBatch::~DeviceBatch() {
  // Only a failed bake leaves a batch running, and it has its error already.
  if (running_) vkWaitForFences(device_.handle(), 1, done_.address(), VK_TRUE, kDevicePatienceNanoseconds);
}

void DeviceBatch::bindBuffers() {
  const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VoxelizePipeline::kBindings};
  const VkDescriptorPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                        .maxSets = 1,
                                        .poolSizeCount = 1,
                                        .pPoolSizes = &size};
  descriptorPool_ = createHandle(device_.handle(), pool, vkCreateDescriptorPool, vkDestroyDescriptorPool,
                                 "make a descriptor pool");
  const VkDescriptorSetAllocateInfo set{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                        .descriptorPool = descriptorPool_,
                                        .descriptorSetCount = 1,
                                        .pSetLayouts = pipeline_.setLayout.address()};
  checkVulkan(vkAllocateDescriptorSets(device_.handle(), &set, &descriptors_), "make a descriptor set");
  uint32_t binding = 0;
  for (const DeviceBuffer* bound : {&triangles_, &items_, &bricks_}) {
    const VkDescriptorBufferInfo whole{bound->buffer, 0, VK_WHOLE_SIZE};
    const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                     .dstSet = descriptors_,
                                     .dstBinding = binding++,
                                     .descriptorCount = 1,
                                     .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                                     .pBufferInfo = &whole};
    vkUpdateDescriptorSets(device_.handle(), 1, &write, 0, nullptr);
  }
}

void DeviceBatch::add(const SlabPlan& slab) {
  std::ranges::copy(slab.triangles, static_cast<DeviceTriangle*>(stagedTriangles_.mapped) + triangleCount_);
  const DeviceItem base{triangleCount_ << kSlabBrickBits, brickCount_};
  std::ranges::transform(
      slab.items, static_cast<DeviceItem*>(stagedItems_.mapped) + itemCount_, [base](DeviceItem item) {
        return DeviceItem{base.triangleAndBrick + item.triangleAndBrick, base.slot + item.slot};
      });
  triangleCount_ += slab.triangles.size();
  itemCount_ += slab.items.size();
  brickCount_ += slab.places.size();
}

void DeviceBatch::barrier(VkPipelineStageFlags fromStage, VkAccessFlags fromAccess,
                          VkPipelineStageFlags toStage, VkAccessFlags toAccess) const {
  const VkMemoryBarrier memory{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, fromAccess, toAccess};
  vkCmdPipelineBarrier(commands_, fromStage, toStage, 0, 1, &memory, 0, nullptr, 0, nullptr);
}

void DeviceBatch::record() const {
  const auto copy = [this](const DeviceBuffer& from, const DeviceBuffer& to, VkDeviceSize size) {
    const VkBufferCopy region{0, 0, size};
    vkCmdCopyBuffer(commands_, from.buffer, to.buffer, 1, &region);
  };
  copy(stagedTriangles_, triangles_, triangleCount_ * sizeof(DeviceTriangle));
  copy(stagedItems_, items_, itemCount_ * sizeof(DeviceItem));
  vkCmdFillBuffer(commands_, bricks_.buffer, 0, brickCount_ * sizeof(Brick), 0);
  barrier(VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT, VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
          VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT);

  vkCmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline_.pipeline);
  vkCmdBindDescriptorSets(commands_, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline_.layout, 0, 1, &descriptors_, 0,
                          nullptr);
  vkCmdPushConstants(commands_, pipeline_.layout, VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof itemCount_,
                     &itemCount_);
  vkCmdDispatch(commands_, (itemCount_ + VoxelizePipeline::kGroupSize - 1) / VoxelizePipeline::kGroupSize, 1,
                1);
  barrier(VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_ACCESS_SHADER_WRITE_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT,
          VK_ACCESS_TRANSFER_READ_BIT);

  copy(bricks_, results_, brickCount_ * sizeof(Brick));
  barrier(VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT, VK_PIPELINE_STAGE_HOST_BIT,
          VK_ACCESS_HOST_READ_BIT);
}

void DeviceBatch::submit() {
  if (itemCount_ == 0) return;
  checkVulkan(vkResetCommandPool(device_.handle(), commandPool_, 0), "reset a command pool");
  const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                       .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
  checkVulkan(vkBeginCommandBuffer(commands_, &begin), "record commands");
  record();
  checkVulkan(vkEndCommandBuffer(commands_), "record commands");
  checkVulkan(vkResetFences(device_.handle(), 1, done_.address()), "reset a fence");
  const VkSubmitInfo info{
      .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands_};
  checkVulkan(vkQueueSubmit(device_.queue(), 1, &info, done_), "start voxelizing");
  running_ = true;
}

std::span<const Brick> DeviceBatch::finish() {
  if (running_) {
    checkVulkan(vkWaitForFences(device_.handle(), 1, done_.address(), VK_TRUE, kDevicePatienceNanoseconds),
                "finish voxelizing");
  }
  running_ = false;
  triangleCount_ = itemCount_ = 0;
  return {static_cast<const Brick*>(results_.mapped), std::exchange(brickCount_, 0)};
}

}  // namespace earshot
