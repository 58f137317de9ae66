#include "baker/base/vulkan/devices.h"

#include <array>
#include <cstdlib>

#include "baker/base/vulkan/instance.h"

namespace earshot {

const char* nameOf(DeviceKind kind) {
  constexpr std::array kNames{"other", "software", "virtual GPU", "integrated GPU", "discrete GPU"};
  return kNames[static_cast<size_t>(kind)];
}

void prepareVulkanEnvironment(int threads) {
  // Mesa's layer for choosing a desktop's GPU looks for a display, and complains where there is none.
  setenv("NODEVICE_SELECT", "1", 0);
  if (threads > 0) setenv("LP_NUM_THREADS", std::to_string(threads).c_str(), 0);
}

std::vector<DeviceInfo> listDevices() { return infosOf(VulkanInstance().devices()); }

std::optional<size_t> bestDevice(const std::vector<DeviceInfo>& devices) {
  const auto merit = [&](size_t index) { return std::pair(devices[index].kind, devices[index].memory); };
  std::optional<size_t> best;
  for (size_t i = 0; i < devices.size(); ++i) {
    if (devices[i].lacks.empty() && (!best || merit(i) > merit(*best))) best = i;
  }
  return best;
}

}  // namespace earshot
