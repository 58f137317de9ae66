#include "baker/base/vulkan/vulkan_choice.h"

#include <charconv>

#include <fmt/core.h>

#include "baker/base/support/parallel.h"

namespace earshot {
namespace {

/// Opening a device and compiling a shader took 0.15 s on lavapipe, so less work than twice that cannot gain.
/// Merely asking whether there is a GPU loads the drivers, in about a tenth of this.
constexpr double kSecondsWorthADevice = 0.3;

}  // namespace

VulkanChoice::VulkanChoice(std::string_view choice) {
  if (choice == "cpu") {
    use_ = Use::kNever;
  } else if (choice == "auto") {
    use_ = Use::kWhenQuicker;
    options_.hardwareOnly = true;
  } else if (choice != "vulkan") {
    const char* end = choice.data() + choice.size();
    const auto [stop, fault] = std::from_chars(choice.data(), end, options_.device.emplace());
    if (fault == std::errc() && stop == end) return;
    throw UsageError(
        fmt::format("--device: \"{}\" is not auto, vulkan, cpu or a number from `earshot devices`", choice));
  }
}

void VulkanChoice::warmUp() {
  if (use_ == Use::kAlways && !opened_.device && !opening_.valid())
    opening_ = std::async(std::launch::async, openDevice, options_);
}

void VulkanChoice::confirm(Journal& journal) {
  if (use_ == Use::kAlways) deviceFor(0, journal);
}

ComputeDevice* VulkanChoice::deviceFor(double nativeSeconds, Journal& journal) {
  if (use_ == Use::kNever) return nullptr;
  if (use_ == Use::kWhenQuicker && nativeSeconds / threadCount() < kSecondsWorthADevice) return nullptr;
  if (!opened_.device) {
    journal.progress("opening the device", 0, 0);
    opened_ = journal.timed("open device",
                            [this] { return opening_.valid() ? opening_.get() : openDevice(options_); });
    if (!opened_.device) use_ = Use::kNever;
  }
  return opened_.device.get();
}

bool VulkanChoice::goOnWithout(const DeviceError& fault, Journal& journal) {
  if (use_ == Use::kAlways) return false;
  use_ = Use::kNever;
  journal.note(fmt::format("{}. Going on with the processor, to the same bytes.", fault.what()));
  return true;
}

}  // namespace earshot
