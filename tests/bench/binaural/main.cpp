// 256 moving sources with band filters: beside OpenAL Soft, and with their paths through the demo level.
#include <random>

#include <fmt/core.h>

#include "baker/audio/hrtf/built_in_hrtf.h"
#include "baker/base/support/load_scene.h"
#include "earshot/renderer.hpp"
#include "earshot/tracker.hpp"
#include "formats/hrtf.h"
#include "runtime/sound/rendering/kernels.h"
#include "tests/baker_support/workspace.h"
#include "tests/bench/binaural/openal_mixer.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

constexpr int kBenchRounds = 5;

/// A renderer that plays the loops.
struct BenchMixer {
  BenchMixer(const api::Scene& scene, std::span<const Signal> audio, const EarshotRendererConfig& config)
      : renderer(scene, config), loops(audio), output(kBenchBlock * renderer.channelCount()) {}

  void process(int block) {
    std::array<const float*, kBenchSources> inputs;
    for (int i = 0; i < kBenchSources; ++i) inputs[i] = &loops[i][block * kBenchBlock % kBenchLoop];
    renderer.process(inputs, output);
  }

  api::Renderer renderer;
  std::span<const Signal> loops;
  Signal output;
};

void benchBesideOpenAl(const api::Scene& scene, std::span<const Signal> loops) {
  std::vector<EarshotArrival> script(kBenchRounds * kBenchBlocks * kBenchSources);
  for (int i = 0; i < std::ssize(script); ++i) script[i] = benchArrival(i % kBenchSources, i / kBenchSources);
  EarshotRendererConfig portable = earshot_renderer_config();
  portable.portable = 1;
  std::array ours{BenchMixer(scene, loops, earshot_renderer_config()), BenchMixer(scene, loops, portable)};
  OpenAlMixer peer(loops);
  Signal peerOutput(2 * kBenchBlock);
  std::array<double, 3> loads{1e30, 1e30, 1e30};
  // Taking turns gives each side the same share of any disturbance.
  for (int round = 0; round < kBenchRounds; ++round) {
    for (size_t side = 0; side < loads.size(); ++side) {
      loads[side] = std::min(loads[side], loadOfRound(round, [&](int block) {
                               const auto arrivals =
                                   std::span(script).subspan(block * kBenchSources, kBenchSources);
                               if (side == ours.size()) return peer.render(arrivals, peerOutput);
                               for (uint32_t i = 0; i < kBenchSources; ++i)
                                 ours[side].renderer.setSource(i, arrivals.subspan(i, 1));
                               ours[side].process(block);
                             }));
    }
  }
  const Hrtf hrtf = decodeHrtf(builtInHrtf(), heapMemory());
  fmt::print(
      "{} moving binaural sources with band filters, {} Hz, blocks of {}, one thread. Target: twice OpenAL "
      "Soft.\n\n",
      kBenchSources, kBenchRate, kBenchBlock);
  fmt::print("{:<60}{:>12}{:>8}{:>12}\n", "mixer", "% of a core", "ratio", "level, dB");
  const auto row = [&](const std::string& name, double load, const Signal& output) {
    fmt::print("{:<60}{:>12.2f}{:>8.2f}{:>12.1f}\n", name, 100 * load, loads[2] / load, levelOf(output));
  };
  row(peer.description(), loads[2], peerOutput);
  for (size_t side = 0; side < ours.size(); ++side) {
    row(fmt::format("Earshot, {}, {} taps ({} shared filters an ear)", chooseKernels(side == 1).name,
                    hrtf.taps, hrtf.filterCount()),
        loads[side], ours[side].output);
  }
}

/// Sources circle all over the ground floor, with every door open, while the listener walks the courtyard.
void benchWithPaths(const char* name, const api::Scene& scene, std::span<const Signal> loops,
                    const EarshotRendererConfig& config) {
  api::World world(scene);
  for (uint32_t mover = 0; mover < scene.info().mover_count; ++mover) world.setOpenness(mover, 1);
  api::Tracker tracker(scene, &world);
  BenchMixer mixer(scene, loops, config);
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(0, 1);
  std::vector<Vec3> homes(kBenchSources);
  for (Vec3& home : homes) home = {1 + 20 * any(random), 1 + 14 * any(random), 1.2 + any(random)};
  double load = 0, arrivals = 0;
  for (int round = 0; round < kBenchRounds; ++round) {
    load += loadOfRound(round,
                        [&](int block) {
                          const double step = static_cast<double>(kBenchBlock) / kBenchRate,
                                       time = block * step;
                          tracker.setListener(0, {11.5, 1 + 1.4 * time, 1.6});
                          for (uint32_t i = 0; i < kBenchSources; ++i) {
                            tracker.setSource(i, {homes[i].x + 0.4 * std::sin(time + i),
                                                  homes[i].y + 0.4 * std::cos(time + i), homes[i].z});
                          }
                          tracker.update(static_cast<float>(step));
                          for (uint32_t i = 0; i < kBenchSources; ++i) {
                            const EarshotTracked tracked = tracker.tracked(0, i);
                            mixer.renderer.setSource(i, {tracked.arrivals, tracked.arrival_count});
                            arrivals += tracked.arrival_count;
                          }
                          mixer.process(block);
                        }) /
            kBenchRounds;
  }
  fmt::print("{:<12}{:>12.2f}{:>20.2f}{:>16.0f}\n", name, 100 * load,
             arrivals / (kBenchRounds * kBenchBlocks * kBenchSources), kBenchSources / load);
}

void benchRendering() {
  const Workspace work;
  const Outcome baked = work.earshot(
      {"bake", "--settings", sourcePath("assets/demo/house.toml"), "--device", "cpu", "-o", "house.earshot"});
  if (baked.status != 0) throw std::runtime_error(baked.err);
  const api::Scene scene = loadScene(work.path("house.earshot"));
  std::vector<Signal> loops;
  for (unsigned i = 0; i < kBenchSources; ++i) {
    for (float& sample : loops.emplace_back(noiseSignal(kBenchLoop, i))) sample /= 16;
  }
  benchBesideOpenAl(scene, loops);

  fmt::print(
      "\nThe same number in the demo house, with a tracker update for each block and every arrival "
      "played.\n\n");
  fmt::print("{:<12}{:>12}{:>20}{:>16}\n", "output", "% of a core", "arrivals a source", "sources a core");
  const api::Panner panner(scene, "7.1.4");
  EarshotRendererConfig config = earshot_renderer_config();
  benchWithPaths("binaural", scene, loops, config);
  config.output = EARSHOT_OUTPUT_LOUDSPEAKERS;
  config.panner = panner.get();
  benchWithPaths("7.1.4", scene, loops, config);
}

}  // namespace
}  // namespace earshot

int main() try { earshot::benchRendering(); } catch (const std::exception& fault) {
  std::fprintf(stderr, "%s\n", fault.what());
  return 1;
}
