#pragma once

#include <future>
#include <string_view>

#include "baker/base/device_choice.h"
#include "baker/base/vulkan/devices.h"

namespace earshot {

/// What `--device` asked for, opened no sooner than need be. All stages share the one device.
class VulkanChoice final : public DeviceChoice {
 public:
  /// "auto", "vulkan", "cpu" or a number. Throws UserError for anything else.
  explicit VulkanChoice(std::string_view choice);

  void warmUp() override;
  void confirm(Journal& journal) override;

 private:
  enum class Use { kNever, kWhenQuicker, kAlways };

  ComputeDevice* deviceFor(double nativeSeconds, Journal& journal) override;
  std::string deviceName() const override { return opened_.info.name + " through Vulkan"; }
  bool goOnWithout(const DeviceError& fault, Journal& journal) override;

  Use use_ = Use::kAlways;
  VulkanOptions options_;
  std::future<OpenedDevice> opening_;
  OpenedDevice opened_;
};

}  // namespace earshot
