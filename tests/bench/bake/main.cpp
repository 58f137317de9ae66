// Voxelizing and the whole bake, beside OpenVDB and Recast. Each figure is the best of several runs.
#include <fmt/core.h>

#include "baker/base/support/parallel.h"
#include "baker/base/vulkan/devices.h"
#include "baker/input/import/import_level.h"
#include "baker/level/voxelize/device_voxelizer.h"
#include "tests/baker_support/measured_bake.h"
#include "tests/bench/bake/peers.h"

namespace earshot {
namespace {

constexpr double kBenchVoxel = 0.1;

struct SceneTimes {
  std::string name;
  double signedVdb = 0, unsignedVdb = 0, vulkan = 0, recast = 0, native = 0;
  MeasuredBake whole, wholeNative;
};

double bestOf(int runs, const std::function<double()>& measure) {
  double best = measure();
  while (--runs > 0) best = std::min(best, measure());
  return best;
}

/// From the level's triangles to its voxels in main memory: snapping, binning and transfers count.
double timeVoxelizer(Voxelizer& voxelizer, const Level& level) {
  const Stopwatch watch;
  const BinnedLevel binned(level, kBenchVoxel);
  const std::vector<VoxelColumn> columns = voxelizer.voxelize(binned, binned.columns());
  return watch.seconds();
}

MeasuredBake quickestBake(const std::vector<std::string>& arguments, const std::string& device) {
  const Workspace workspace;
  std::vector<MeasuredBake> runs(5);
  for (MeasuredBake& run : runs)
    run = measureBake(workspace, arguments, {"-o", "out.earshot", "--device", device});
  return std::ranges::min(runs, {}, &MeasuredBake::seconds);
}

SceneTimes timeScene(const std::filesystem::path& folder, Voxelizer& vulkan) {
  // These scenes have no flags.
  const std::vector<std::string> files = sceneArguments(folder);
  const Level level = importLevel({.meshes = {files.begin(), files.end()}});
  SceneTimes times{folder.filename()};
  times.signedVdb = bestOf(3, [&] { return timeMeshToVolume(level, kBenchVoxel, true); });
  times.unsignedVdb = bestOf(3, [&] { return timeMeshToVolume(level, kBenchVoxel, false); });
  times.vulkan = bestOf(9, [&] { return timeVoxelizer(vulkan, level); });
  times.recast = bestOf(9, [&] { return timeRecast(level, kBenchVoxel); });
  NativeVoxelizer native;
  withThreads(1, [&] { times.native = bestOf(9, [&] { return timeVoxelizer(native, level); }); });
  times.whole = quickestBake(files, "auto");
  times.wholeNative = quickestBake(files, "cpu");
  return times;
}

void printTimes(const std::vector<SceneTimes>& scenes) {
  fmt::print("\nVoxelizing on Vulkan, ms (target: 20 times the quicker meshToVolume)\n");
  fmt::print("{:<16}{:>12}{:>14}{:>10}{:>8}\n", "scene", "VDB signed", "VDB unsigned", "Vulkan", "ratio");
  for (const SceneTimes& s : scenes) {
    fmt::print("{:<16}{:>12.0f}{:>14.0f}{:>10.1f}{:>8.1f}\n", s.name, 1e3 * s.signedVdb, 1e3 * s.unsignedVdb,
               1e3 * s.vulkan, std::min(s.signedVdb, s.unsignedVdb) / s.vulkan);
  }
  fmt::print("\nVoxelizing natively, one thread each, ms (target: 2 times Recast)\n");
  fmt::print("{:<16}{:>12}{:>10}{:>8}\n", "scene", "Recast", "native", "ratio");
  for (const SceneTimes& s : scenes) {
    fmt::print("{:<16}{:>12.1f}{:>10.1f}{:>8.1f}\n", s.name, 1e3 * s.recast, 1e3 * s.native,
               s.recast / s.native);
  }
  fmt::print(
      "\nThe whole default bake as a process, ms (targets: quicker than the quicker meshToVolume; 0.5 bytes "
      "a voxel)\n");
  fmt::print("{:<16}{:>8}{:>8}{:>10}{:>14}{:>10}{:>14}{:>13}{:>13}\n", "scene", "bake", "ratio", "peak MiB",
             "--device cpu", "peak MiB", "solid voxels", "level bytes", "bytes/voxel");
  for (const SceneTimes& s : scenes) {
    fmt::print("{:<16}{:>8.0f}{:>8.1f}{:>10}{:>14.0f}{:>10}{:>14}{:>13}{:>13.3f}\n", s.name,
               1e3 * s.whole.seconds, std::min(s.signedVdb, s.unsignedVdb) / s.whole.seconds,
               s.whole.peakMemory >> 20, 1e3 * s.wholeNative.seconds, s.wholeNative.peakMemory >> 20,
               s.whole.solidVoxels, s.whole.levelBytes(),
               static_cast<double>(s.whole.levelBytes()) / s.whole.solidVoxels);
  }
}

void benchmarkBakes(const std::filesystem::path& scenes) {
  prepareVulkanEnvironment(threadCount());
  const Stopwatch setUp;
  const OpenedDevice device = openDevice({});
  DeviceVoxelizer voxelizer(*device.device);
  fmt::print("Voxels of {} m, {} threads. Setting up {} took {:.0f} ms.\n", kBenchVoxel, threadCount(),
             device.info.name, 1e3 * setUp.seconds());
  std::vector<SceneTimes> times;
  for (const char* name : {"willowgarage", "godot-zdm2", "recast-dungeon"}) {
    times.push_back(timeScene(scenes / name, voxelizer));
  }
  printTimes(times);
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) try {
  const std::filesystem::path scenes = std::filesystem::path(argc > 1 ? argv[1] : "../shared") / "scenes";
  if (std::filesystem::exists(scenes)) {
    earshot::benchmarkBakes(scenes);
  } else {
    fmt::print("Skipped: there is no {}.\n", scenes.string());
  }
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
