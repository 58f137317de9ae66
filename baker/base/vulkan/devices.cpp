#include "baker/base/vulkan/devices.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "baker/base/vulkan/device.h"

namespace earshot {
namespace {

/// Unless the user has set it.
void setEnvironmentDefault(const char* name, const std::string& value) {
#ifdef _WIN32
  if (!std::getenv(name)) _putenv_s(name, value.c_str());
#else
  setenv(name, value.c_str(), 0);
#endif
}

}  // namespace

const char* nameOf(DeviceKind kind) {
  constexpr std::array kNames{"other", "software", "virtual GPU", "integrated GPU", "discrete GPU"};
  return kNames[static_cast<size_t>(kind)];
}

void prepareVulkanEnvironment(int threads) {
  // Mesa's layer for choosing a desktop's GPU looks for a display, and complains where there is none.
  setEnvironmentDefault("NODEVICE_SELECT", "1");
  if (threads > 0) setEnvironmentDefault("LP_NUM_THREADS", std::to_string(threads));
}

std::vector<DeviceInfo> listDevices() { return infosOf(VulkanInstance().devices()); }

std::vector<size_t> rankDevices(const std::vector<DeviceInfo>& devices, bool hardwareOnly) {
  std::vector<size_t> ranked;
  for (size_t i = 0; i < devices.size(); ++i) {
    if (devices[i].lacks.empty() && (!hardwareOnly || devices[i].kind > DeviceKind::kSoftware))
      ranked.push_back(i);
  }
  const auto merit = [&](size_t index) { return std::pair(devices[index].kind, devices[index].memory); };
  std::ranges::stable_sort(ranked, std::greater(), merit);
  return ranked;
}

OpenedDevice openDevice(const VulkanOptions& options) {
  return openDeviceOf(std::make_shared<VulkanInstance>(options.validation), options);
}

}  // namespace earshot
