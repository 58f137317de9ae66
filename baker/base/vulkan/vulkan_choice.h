#pragma once

#include <future>
#include <string_view>

#include "baker/base/journal.h"
#include "baker/base/vulkan/devices.h"

namespace earshot {

/// What `--device` asked for, opened no sooner than need be.
class DeviceChoice {
 public:
  /// "auto", "cpu" or a number. Throws UserError for anything else.
  explicit DeviceChoice(std::string_view choice);

  /// Starts to open the device on another thread. Unless it is `needed`, "auto" does not.
  void warmUp(bool needed);

  /// Throws VulkanError if a device that was given by number does not open, needed or not.
  void confirm(Journal& journal);

  /// The voxelizer for `columns` columns, when the cache had `cached` others. "auto" goes on natively if
  /// Vulkan fails to open, or would take longer to open than a small edit takes to rebake.
  Voxelizer& voxelizerFor(size_t columns, size_t cached, Journal& journal);

  /// Of what voxelizerFor() returned; empty before.
  const std::string& name() const { return name_; }

 private:
  bool automatic_ = false, native_ = false;
  VulkanOptions options_;
  std::future<OpenedDevice> opening_;
  std::unique_ptr<Voxelizer> voxelizer_;
  std::string name_;
};

}  // namespace earshot
