#include "baker/base/vulkan/pipeline.h"

#include <algorithm>
#include <cassert>
#include <span>

namespace earshot {
namespace {

struct EmbeddedShader {
  std::string_view name;
  std::span<const uint32_t> spirv;
};

#include <embedded_shaders.inc>

}  // namespace

Pipeline::Pipeline(VkDevice device, std::string_view name, uint32_t bindingCount) {
  const auto* embedded = std::ranges::find(kEmbeddedShaders, name, &EmbeddedShader::name);
  assert(embedded != std::end(kEmbeddedShaders));
  std::vector<VkDescriptorSetLayoutBinding> bindings(bindingCount);
  for (uint32_t i = 0; i < bindingCount; ++i) {
    bindings[i] = {i, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT};
  }
  const VkDescriptorSetLayoutCreateInfo setInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                .bindingCount = bindingCount,
                                                .pBindings = bindings.data()};
  setLayout = createHandle(device, setInfo, vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                           "lay out the descriptors");

  const VkPushConstantRange pushed{VK_SHADER_STAGE_COMPUTE_BIT, 0, kMostConstantBytes};
  const VkPipelineLayoutCreateInfo layoutInfo{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                              .setLayoutCount = 1,
                                              .pSetLayouts = setLayout.address(),
                                              .pushConstantRangeCount = 1,
                                              .pPushConstantRanges = &pushed};
  layout = createHandle(device, layoutInfo, vkCreatePipelineLayout, vkDestroyPipelineLayout,
                        "lay out the pipeline");

  const VkShaderModuleCreateInfo code{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                      .codeSize = embedded->spirv.size_bytes(),
                                      .pCode = embedded->spirv.data()};
  const Handle<VkShaderModule> shader =
      createHandle(device, code, vkCreateShaderModule, vkDestroyShaderModule, "load the shader");
  const VkSpecializationMapEntry groupSize{0, 0, sizeof kComputeGroupSize};
  const VkSpecializationInfo constants{1, &groupSize, sizeof kComputeGroupSize, &kComputeGroupSize};
  const VkComputePipelineCreateInfo info{
      .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
      .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                .module = shader,
                .pName = "main",
                .pSpecializationInfo = &constants},
      .layout = layout};
  VkPipeline made = VK_NULL_HANDLE;
  checkVulkan(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &made),
              "compile the shader");
  pipeline = {made, [device](VkPipeline each) { vkDestroyPipeline(device, each, nullptr); }};
}

}  // namespace earshot
