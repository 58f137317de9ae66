#include "baker/level/voxelize/device_choice.h"

#include <charconv>

#include <fmt/core.h>

namespace earshot {
namespace {

constexpr size_t kColumnsOfASmallEdit = 256;

}  // namespace

DeviceChoice::DeviceChoice(std::string_view choice) : automatic_(choice == "auto"), native_(choice == "cpu") {
  if (automatic_ || native_) return;
  const char* end = choice.data() + choice.size();
  const auto [stop, fault] = std::from_chars(choice.data(), end, options_.device.emplace());
  if (fault == std::errc() && stop == end) return;
  throw UsageError(
      fmt::format("--device: \"{}\" is not auto, cpu or a number from `earshot devices`", choice));
}

void DeviceChoice::confirm(Journal& journal) {
  if (options_.device) voxelizerFor(0, 0, journal);
}

void DeviceChoice::warmUp(bool needed) {
  if (automatic_ && !needed) return;
  if (!native_ && !voxelizer_ && !opening_.valid())
    opening_ = std::async(std::launch::async, openDevice, options_);
}

Voxelizer& DeviceChoice::voxelizerFor(size_t columns, size_t cached, Journal& journal) {
  if (voxelizer_) return *voxelizer_;
  warmUp(cached == 0 || columns > kColumnsOfASmallEdit);
  if (opening_.valid()) {
    journal.progress("opening the device", 0, 0);
    try {
      OpenedDevice opened = journal.timed("open device", [this] { return opening_.get(); });
      name_ = opened.info.name + " through Vulkan";
      return *(voxelizer_ = std::move(opened.voxelizer));
    } catch (const VulkanError& fault) {
      if (!automatic_) throw;
      journal.note(fmt::format("{}. Going on natively, to the same bytes.", fault.what()));
    }
  }
  name_ = "native";
  return *(voxelizer_ = std::make_unique<NativeVoxelizer>());
}

}  // namespace earshot
