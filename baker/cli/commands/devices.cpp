#include "baker/base/vulkan/devices.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/support/parallel.h"
#include "baker/cli/command.h"

namespace earshot {
namespace {

/// The one that "auto" gives large work to.
std::optional<size_t> deviceOfAuto(const std::vector<DeviceInfo>& devices) {
  const std::vector<size_t> ranked = rankDevices(devices, true);
  return ranked.empty() ? std::nullopt : std::optional(ranked.front());
}

class DevicesCommand : public Command {
  void declare(Options& options) override { options.flag("--json", json_, "Print one JSON array"); }

  int run() override {
    prepareVulkanEnvironment(0);
    std::vector<DeviceInfo> devices;
    try {
      devices = listDevices();
    } catch (const DeviceError& fault) {
      fmt::print(stderr, "{}. Bakes run on the processor, to the same bytes.\n", fault.what());
    }
    json_ ? printJson(devices) : printTable(devices);
    return 0;
  }

  static void printTable(const std::vector<DeviceInfo>& devices) {
    const std::optional<size_t> best = deviceOfAuto(devices);
    const auto mark = [](bool chosen) { return chosen ? "  <- auto" : ""; };
    for (size_t i = 0; i < devices.size(); ++i) {
      const DeviceInfo& device = devices[i];
      fmt::print("{:<4} {}: {}, Vulkan {}, {} MiB{}{}\n", i, device.name, nameOf(device.kind),
                 device.apiVersion, device.memory >> 20,
                 device.lacks.empty() ? "" : "; cannot bake, as it lacks " + device.lacks, mark(best == i));
    }
    fmt::print("cpu  native, {} threads{}\n", threadCount(), mark(!best));
  }

  static void printJson(const std::vector<DeviceInfo>& devices) {
    const std::optional<size_t> best = deviceOfAuto(devices);
    nlohmann::ordered_json list;
    for (size_t i = 0; i < devices.size(); ++i) {
      list.push_back({{"device", std::to_string(i)},
                      {"name", devices[i].name},
                      {"kind", nameOf(devices[i].kind)},
                      {"usable", devices[i].lacks.empty()},
                      {"auto", best == i}});
    }
    list.push_back(
        {{"device", "cpu"}, {"name", "native"}, {"kind", "native"}, {"usable", true}, {"auto", !best}});
    fmt::print("{}\n", list.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
  }

  bool json_ = false;
};

const RegisterCommand<DevicesCommand> devicesCommand("devices", "List the devices that can bake");

}  // namespace
}  // namespace earshot
