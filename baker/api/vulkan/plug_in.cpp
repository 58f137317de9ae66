#include "baker/api/baker_handle.h"
#include "baker/base/vulkan/vulkan_choice.h"
#include "earshot/bake_vulkan.h"

void earshot_baker_plug_in_vulkan(EarshotBaker* baker) {
  if (!baker) return;
  baker->chooseDevice = [](EarshotBakeDevice wanted) -> std::unique_ptr<earshot::DeviceChoice> {
    return std::make_unique<earshot::VulkanChoice>(wanted == EARSHOT_BAKE_DEVICE_AUTO ? "auto" : "vulkan");
  };
}
