#pragma once

#include <string>

#include "baker/base/compute_device.h"
#include "baker/base/journal.h"

namespace earshot {

/// Decides where each stage of a bake runs. This class runs them all on the processor; VulkanChoice adds
/// devices.
class DeviceChoice {
 public:
  virtual ~DeviceChoice() = default;

  /// Starts to open a device that is sure to be used, on another thread.
  virtual void warmUp() {}
  /// Throws DeviceError if a device that was asked for does not open, needed or not.
  virtual void confirm(Journal& /*journal*/) {}

  /// `Stage(device, arguments...)`, or null if the stage should run on the processor, where one thread would
  /// take about `nativeSeconds`.
  template <class Stage, class... Arguments>
  std::unique_ptr<Stage> onDevice(double nativeSeconds, Journal& journal, Arguments&&... arguments) {
    if (name_.empty()) name_ = "native";
    try {
      ComputeDevice* device = deviceFor(nativeSeconds, journal);
      if (!device) return nullptr;
      auto stage = journal.timed("open device", [&] {
        return std::make_unique<Stage>(*device, std::forward<Arguments>(arguments)...);
      });
      name_ = deviceName();
      return stage;
    } catch (const DeviceError& fault) {
      if (!goOnWithout(fault, journal)) throw;
      return nullptr;
    }
  }

  /// Of the device that a stage ran on, or "native". Empty if no stage asked.
  const std::string& name() const { return name_; }

 private:
  virtual ComputeDevice* deviceFor(double /*nativeSeconds*/, Journal& /*journal*/) { return nullptr; }
  virtual std::string deviceName() const { return {}; }
  virtual bool goOnWithout(const DeviceError& /*fault*/, Journal& /*journal*/) { return false; }

  std::string name_;
};

}  // namespace earshot
