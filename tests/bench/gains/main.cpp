// Gains for a sized object on 22.2: the tables beside the plain sum over the whole virtual-source grid.
#include <ctime>
#include <random>

#include <fmt/core.h>

#include "baker/audio/bake_audio.h"
#include "baker/input/layouts/layout_file.h"
#include "earshot/panner.hpp"
#include "runtime/core/boundary.h"
#include "tests/support/plain_size_panner.h"

namespace earshot {
namespace {

struct BenchObject {
  Vec3 position, size;
};

/// Microseconds of processor time for each object, in the best of five rounds.
template <class Pan>
double microsecondsEach(std::span<const BenchObject> objects, Pan pan) {
  double best = 1e30;
  for (int round = 0; round < 5; ++round) {
    volatile double sink = 0;
    const std::clock_t start = std::clock();
    for (const BenchObject& object : objects) sink = sink + pan(object);
    best = std::min(best, 1e6 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return best / static_cast<double>(objects.size());
}

void benchGains() {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(0, 1);
  std::vector<BenchObject> objects(20000);
  for (BenchObject& object : objects) {
    object = {Vec3{any(random), any(random), any(random)} * 2.0 - Vec3{1, 1, 1},
              {any(random), any(random), any(random)}};
  }
  const api::Scene scene(writeContainer(bakeAudio({{"22.2"}}, {}).chunks, heapMemory()));
  const api::Panner panner(scene, "22.2");
  const PlainSizePanner plain(findLayout("22.2"));
  const std::span<const BenchObject> all = objects;

  const double baseline = microsecondsEach(
      all.first(30), [&](const BenchObject& o) { return plain.gains(o.position, o.size)[0]; });
  const double tables = microsecondsEach(
      all, [&](const BenchObject& o) { return panner.cubeGains(toC(o.position), toC(o.size))[0]; });
  const double ellipsoid = microsecondsEach(all.first(2000), [&](const BenchObject& o) {
    return panner.cubeGains(toC(o.position), toC(o.size), EARSHOT_SHAPE_ELLIPSOID)[0];
  });
  const double afar = microsecondsEach(all.first(2000), [&](const BenchObject& o) {
    return panner.worldGains(toC(o.position * 100.0), static_cast<float>(180 * o.size.x),
                             static_cast<float>(90 * o.size.z))[0];
  });

  fmt::print(
      "Gains for a sized object on 22.2, one thread. Target: the tables at 1,000 times the plain sum.\n");
  fmt::print("The plain sum keeps each virtual source's gains, and skips those of 0.\n\n");
  fmt::print("{:<44}{:>12}{:>10}\n", "method", "µs", "ratio");
  const auto row = [&](const char* name, double time) {
    fmt::print("{:<44}{:>12.2f}{:>10.0f}\n", name, time, baseline / time);
  };
  row("plain sum over 64,000 virtual sources", baseline);
  row("box, from the tables", tables);
  row("ellipsoid, on the coarser general grid", ellipsoid);
  row("far source, on the VBAP grid", afar);
  fmt::print("\nThe panner holds {} kB.\n", panner.memory() / 1000);
}

}  // namespace
}  // namespace earshot

int main() try { earshot::benchGains(); } catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
