// Drivers that misbehave are played by swapping volk's function pointers.
#include "baker/base/vulkan/device.h"

#include <gmock/gmock.h>

#include "baker/base/vulkan/vulkan_choice.h"
#include "baker/level/voxelize/device_voxelizer.h"
#include "tests/baker_support/refusal.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

template <class Function>
class Swapped {
 public:
  Swapped(Function& slot, std::type_identity_t<Function> fake) : slot_(slot) {
    real = std::exchange(slot, fake);
  }
  ~Swapped() { slot_ = real; }

  static inline Function real;

 private:
  Function& slot_;
};

std::shared_ptr<VulkanInstance> startVulkan() {
  prepareVulkanEnvironment(0);
  return std::make_shared<VulkanInstance>();
}

VkResult listTheFirstDeviceTwice(VkInstance instance, uint32_t* count, VkPhysicalDevice* into) {
  *count = 1;
  Swapped<PFN_vkEnumeratePhysicalDevices>::real(instance, count, into);
  *count = 2;
  if (into) into[1] = into[0];
  return VK_SUCCESS;
}

TEST(VulkanDevice, RanksRealGpusThatCanBakeFirst) {
  const std::vector<DeviceInfo> devices{{"a", DeviceKind::kSoftware, "", 900},
                                        {"b", DeviceKind::kDiscrete, "", 800, "a compute queue"},
                                        {"c", DeviceKind::kIntegrated, "", 100},
                                        {"d", DeviceKind::kIntegrated, "", 200}};
  EXPECT_THAT(rankDevices(devices, false), ElementsAre(3, 2, 0));
  EXPECT_THAT(rankDevices(devices, true), ElementsAre(3, 2));
}

TEST(VulkanDevice, TriesTheNextWhenOneFailsToOpen) {
  const auto instance = startVulkan();
  static int refusals = 0;
  const Swapped list(vkEnumeratePhysicalDevices, listTheFirstDeviceTwice);
  const Swapped create(vkCreateDevice, [](auto... arguments) {
    return refusals-- > 0 ? VK_ERROR_DEVICE_LOST : Swapped<PFN_vkCreateDevice>::real(arguments...);
  });
  refusals = 1;
  EXPECT_TRUE(openDeviceOf(instance, {}).device);
  refusals = 2;
  EXPECT_THAT(refusalOf([&] { openDeviceOf(instance, {}); }), HasSubstr("; Vulkan failed to open"));
  refusals = 1;
  EXPECT_THAT(refusalOf([&] { openDeviceOf(instance, {.device = 0}); }), HasSubstr("the device was lost"));
}

TEST(VulkanDevice, AsksForPortabilityDriversAndTheirSubset) {
  startVulkan();
  static VkInstanceCreateFlags flags = 0;
  static std::vector<std::string> enabled;
  const Swapped start(vkCreateInstance, [](const VkInstanceCreateInfo* info, auto... rest) {
    flags = info->flags;
    return Swapped<PFN_vkCreateInstance>::real(info, rest...);
  });
  const auto instance = startVulkan();
  EXPECT_EQ(flags, VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR);

  const Swapped offer(vkEnumerateDeviceExtensionProperties,
                      [](VkPhysicalDevice, const char*, uint32_t* count, VkExtensionProperties* into) {
                        *count = 1;
                        if (into) *into = {"VK_KHR_portability_subset", 1};
                        return VK_SUCCESS;
                      });
  const Swapped create(vkCreateDevice, [](VkPhysicalDevice, const VkDeviceCreateInfo* info, auto...) {
    enabled.assign(info->ppEnabledExtensionNames,
                   info->ppEnabledExtensionNames + info->enabledExtensionCount);
    return VK_ERROR_INITIALIZATION_FAILED;
  });
  EXPECT_THROW(openDeviceOf(instance, {}), DeviceError);
  EXPECT_THAT(enabled, ElementsAre("VK_KHR_portability_subset"));
}

TEST(VulkanDevice, WaitsOnceForAHungDeviceAndFreesNothingThatItMayUse) {
  OpenedDevice opened = openDeviceOf(startVulkan(), {});
  VoxelColumn column;
  const SlabPlan slab{{}, {DeviceTriangle{}}, {{0, 0}}, {0}};
  static int waits = 0, frees = 0;
  static VkDevice hung = VK_NULL_HANDLE;
  const Swapped wait(vkWaitForFences, [](VkDevice device, auto...) {
    hung = device;
    ++waits;
    return VK_TIMEOUT;
  });
  const Swapped memory(vkFreeMemory, [](auto...) { ++frees; });
  const Swapped pipeline(vkDestroyPipeline, [](auto...) { ++frees; });
  const Swapped device(vkDestroyDevice, [](auto...) { ++frees; });
  {
    std::array<BrickBatch, 2> batches{{{*opened.device, 1}, {*opened.device, 1}}};
    for (BrickBatch& batch : batches) {
      batch.add(slab, column);
      batch.submit();
    }
    EXPECT_THAT(refusalOf([&] { batches[0].collect(); }), HasSubstr("stopped answering"));
  }
  opened = {};
  EXPECT_EQ(waits, 1);
  EXPECT_EQ(frees, 0);
  vkDeviceWaitIdle(hung);
}

TEST(VulkanChoice, AutoGoesOnNativelyWhenVulkanFailsToStart) {
  startVulkan();
  const Swapped start(vkCreateInstance, [](auto...) { return VK_ERROR_INCOMPATIBLE_DRIVER; });
  struct : Journal {
    void note(const std::string& text) override { notes += text; }
    std::string notes;
  } journal;
  EXPECT_FALSE(VulkanChoice("auto").onDevice<DeviceVoxelizer>(1000, journal));
  EXPECT_THAT(journal.notes, testing::AllOf(HasSubstr("no driver"), HasSubstr("with the processor")));
  EXPECT_THROW(VulkanChoice("vulkan").onDevice<DeviceVoxelizer>(1000, journal), DeviceError);
}

TEST(VulkanChoice, AutoGivesOnlyLargeWorkAndOnlyToHardware) {
  prepareVulkanEnvironment(0);
  Journal journal;
  VulkanChoice automatic("auto");
  EXPECT_FALSE(automatic.onDevice<DeviceVoxelizer>(0.01, journal));
  EXPECT_TRUE(journal.times().empty());
  EXPECT_EQ(automatic.name(), "native");
  const bool hasHardware = !rankDevices(listDevices(), true).empty();
  EXPECT_EQ(automatic.onDevice<DeviceVoxelizer>(1000, journal) != nullptr, hasHardware);

  VulkanChoice vulkan("vulkan");
  EXPECT_TRUE(vulkan.onDevice<DeviceVoxelizer>(0, journal));
  EXPECT_THAT(vulkan.name(), HasSubstr("through Vulkan"));
}

}  // namespace
}  // namespace earshot
