// All that the rest of the baker sees of Vulkan.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "baker/base/support/user_error.h"
#include "baker/level/voxelize/voxelizer.h"

namespace earshot {

class VulkanError : public UserError {
 public:
  using UserError::UserError;
};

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

/// In the order that `--device N` counts them. Throws VulkanError if there is no loader or no driver.
std::vector<DeviceInfo> listDevices();

/// The usable device of the best kind, and of those the one with most memory.
std::optional<size_t> bestDevice(const std::vector<DeviceInfo>& devices);

struct VulkanOptions {
  std::optional<size_t> device;    ///< Unset: the best.
  ValidationListener validation;   ///< If set, the validation layers must be installed.
  size_t itemsPerBatch = 1 << 15;  ///< The most triangle and brick pairs in one dispatch; 4,096 or more.
};

struct OpenedDevice {
  DeviceInfo info;
  std::unique_ptr<Voxelizer> voxelizer;
};

/// Throws VulkanError, and so does the voxelizer.
OpenedDevice openDevice(const VulkanOptions& options);

}  // namespace earshot
