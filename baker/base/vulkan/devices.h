// Listing and opening Vulkan devices.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "baker/base/compute_device.h"

namespace earshot {

/// From the least wanted to the most.
enum class DeviceKind { kOther, kSoftware, kVirtual, kIntegrated, kDiscrete };

struct DeviceInfo {
  std::string name;
  DeviceKind kind = DeviceKind::kOther;
  std::string apiVersion;
  uint64_t memory = 0;  ///< Bytes in its largest local heap.
  std::string lacks;    ///< What keeps it from baking; empty if nothing does.
};

const char* nameOf(DeviceKind kind);

/// Hears each warning and error of the validation layers, synchronization validation included.
using ValidationListener = std::function<void(const std::string& message)>;

/// Lays down what the drivers read from the environment: a software device's threads (0 for all). Call it
/// before any other thread starts.
void prepareVulkanEnvironment(int threads);

/// In the order that `--device N` counts them. Throws DeviceError if there is no loader or no driver.
std::vector<DeviceInfo> listDevices();

/// The indices of the usable devices: the best kind first, and within a kind the most memory.
std::vector<size_t> rankDevices(const std::vector<DeviceInfo>& devices, bool hardwareOnly);

struct VulkanOptions {
  std::optional<size_t> device;   ///< Unset: the best that opens.
  ValidationListener validation;  ///< If set, the validation layers must be installed.
  /// A software device runs on the same cores as the native code, which does the work in less time.
  bool hardwareOnly = false;
};

struct OpenedDevice {
  DeviceInfo info;
  std::unique_ptr<ComputeDevice> device;  ///< Null if hardware was asked for, and there is none.
};

/// Throws DeviceError.
OpenedDevice openDevice(const VulkanOptions& options);

}  // namespace earshot
