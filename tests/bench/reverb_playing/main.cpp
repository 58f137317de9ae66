// What playing reverb adds to the renderer's time, for 256 moving sources.
#include <fmt/core.h>

#include "baker/base/support/load_scene.h"
#include "earshot/renderer.hpp"
#include "runtime/sound/rendering/kernels.h"
#include "tests/baker_support/workspace.h"
#include "tests/bench/binaural/workload.h"

namespace earshot {
namespace {

constexpr int kRounds = 7;

/// The decays, in seconds, and the latest start that a workload's reverbs have.
struct Rooms {
  const char* name;
  double shortest, longest, latest;
};

/// Every source has a reverb of its own, which changes in every block and comes from its own side.
EarshotReverb benchReverb(const Rooms& rooms, int source, int block) {
  const double time = static_cast<double>(block) * kBenchBlock / kBenchRate;
  const auto wander = [&](double seed) { return 0.5 + 0.5 * std::sin(seed * source + 0.5 * time); };
  const auto level = static_cast<float>(-30 + 25 * wander(1.1));
  const auto decay =
      static_cast<float>(rooms.shortest * std::pow(rooms.longest / rooms.shortest, wander(2.3)));
  return {{level + 2, level, level - 5},
          {1.4F * decay, decay, 1 / (1 / decay + 1.36F)},
          earshot_from_spherical({137.5 * source + 10 * time, 0, 0.9 * wander(3.7)}),
          static_cast<float>(rooms.latest * wander(4.9))};
}

struct Script {
  explicit Script(const Rooms& rooms) {
    for (int i = 0; i < kRounds * kBenchBlocks * kBenchSources; ++i) {
      arrivals.push_back(benchArrival(i % kBenchSources, i / kBenchSources));
      reverbs.push_back(benchReverb(rooms, i % kBenchSources, i / kBenchSources));
    }
  }

  std::vector<EarshotArrival> arrivals;
  std::vector<EarshotReverb> reverbs;
};

void benchOutput(const char* name, const api::Scene& scene, EarshotRendererConfig config,
                 const Script& script, std::span<const Signal> loops) {
  api::Renderer dry(scene, config);
  config.reverb = 1;
  api::Renderer wet(scene, config);
  Signal output(size_t{kBenchBlock} * dry.channelCount());
  const auto playBlock = [&](api::Renderer& renderer, int block) {
    std::array<const float*, kBenchSources> inputs;
    for (uint32_t i = 0; i < kBenchSources; ++i) {
      const size_t cue = block * kBenchSources + i;
      EarshotSound sound = earshot_sound();
      sound.reverb = &renderer == &wet ? &script.reverbs[cue] : nullptr;
      renderer.setSource(i, {&script.arrivals[cue], 1}, sound);
      inputs[i] = &loops[i][block * kBenchBlock % kBenchLoop];
    }
    renderer.process(inputs, output);
  };
  // Taking turns gives each side the same share of any disturbance.
  double without = 0, with = 0, worst = 0;
  for (int round = 0; round < kRounds; ++round) {
    const double dryLoad = loadOfRound(round, [&](int block) { playBlock(dry, block); });
    const double wetLoad = loadOfRound(round, [&](int block) { playBlock(wet, block); });
    without += dryLoad / kRounds;
    with += wetLoad / kRounds;
    worst = std::max(worst, wetLoad / dryLoad);
  }
  fmt::print("{:<12}{:<10}{:>12.2f}{:>12.2f}{:>14.0f}{:>15.0f}{:>12.1f}\n", name,
             chooseKernels(config.portable).name, 100 * without, 100 * with, 100 * (with / without - 1),
             100 * (worst - 1), static_cast<double>(wet.memory() - dry.memory()) / 1e6);
}

void benchReverbPlaying() {
  const Workspace work;
  const Outcome baked = work.earshot({"bake", "-o", "tables.earshot"});
  if (baked.status != 0) throw std::runtime_error(baked.err);
  const api::Scene scene = loadScene(work.path("tables.earshot"));
  std::vector<Signal> loops;
  for (unsigned i = 0; i < kBenchSources; ++i) loops.push_back(noiseSignal(kBenchLoop, i));

  fmt::print(
      "{} moving sources of one arrival each, {} Hz, blocks of {}, one thread, {} rounds of a second.\n"
      "Target: reverb adds at most 25%.\n",
      kBenchSources, kBenchRate, kBenchBlock, kRounds);
  for (const Rooms& rooms : {Rooms{"A building: decays of 0.4 to 2 s", 0.4, 2, 0.02},
                             Rooms{"Every reverberator at once: decays of 0.1 to 20 s", 0.1, 20, 0.12}}) {
    const Script script(rooms);
    fmt::print("\n{}\n{:<12}{:<10}{:>12}{:>12}{:>14}{:>15}{:>12}\n", rooms.name, "output", "kernels",
               "dry, % core", "with reverb", "mean added, %", "worst round, %", "added MB");
    EarshotRendererConfig config = earshot_renderer_config();
    benchOutput("binaural", scene, config, script, loops);
    config.portable = 1;
    benchOutput("binaural", scene, config, script, loops);
    config.portable = 0;
    config.output = EARSHOT_OUTPUT_AMBIX;
    benchOutput("ambix3", scene, config, script, loops);
    for (const char* layout : {"7.1.4", "stereo"}) {
      const api::Panner panner(scene, layout);
      config.output = EARSHOT_OUTPUT_LOUDSPEAKERS;
      config.panner = panner.get();
      benchOutput(layout, scene, config, script, loops);
    }
  }
}

}  // namespace
}  // namespace earshot

int main() try { earshot::benchReverbPlaying(); } catch (const std::exception& fault) {
  std::fprintf(stderr, "%s\n", fault.what());
  return 1;
}
