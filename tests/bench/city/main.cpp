// How a bake and a query grow with the world.
#include <random>

#include <fmt/core.h>

#include "baker/base/support/load_scene.h"
#include "earshot/solver.hpp"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/measured_bake.h"

namespace earshot {
namespace {

struct CityRow {
  std::string name;
  double squareKilometres = 0;
  MeasuredBake bake;
  /// In the four blocks that all the towns share, and all over the town, where memory is colder.
  double queryHere = 0, queryAnywhere = 0;
};

/// The median microseconds for listeners in the streets of the first blocks, and hidden sources in the block
/// beside each.
double timeTownQueries(const api::Scene& scene, int blocksX, int blocksY) {
  api::Solver solver(scene);
  std::mt19937 random(1);
  std::uniform_real_distribution<double> inBlock(kTownStreet, kTownBlock);
  std::vector<double> times;
  while (times.size() < 2000) {
    const double x = kTownBlock * static_cast<double>(random() % blocksX),
                 y = kTownBlock * static_cast<double>(random() % blocksY);
    const EarshotVec3 listener{x + kTownStreet / 2, y + inBlock(random), 1.6};
    const EarshotVec3 source{x + inBlock(random), y + inBlock(random), 1.6};
    const Stopwatch watch;
    if (solver.query(listener, source).status != EARSHOT_PATH_DIRECT) times.push_back(1e6 * watch.seconds());
  }
  std::ranges::sort(times);
  return times[times.size() / 2];
}

CityRow measureTown(const std::string& name, int blocksX, int blocksY, int detail) {
  const Workspace workspace;
  workspace.write("town.obj", objText(generatedTown(blocksX, blocksY, detail)));
  const MeasuredBake bake = measureBake(workspace, {"town.obj", "--up", "z", "-o", "town.earshot"});
  const api::Scene scene = loadScene(workspace.path("town.earshot"));
  return {name, blocksX * blocksY * kTownBlock * kTownBlock / 1e6, bake, timeTownQueries(scene, 2, 2),
          timeTownQueries(scene, blocksX, blocksY)};
}

void printCityRow(const CityRow& row) {
  const MeasuredBake& bake = row.bake;
  const double millions = static_cast<double>(bake.solidVoxels) / 1e6;
  fmt::print("{:<28}{:>7.2f}{:>11}{:>10.1f}{:>9.2f}{:>10}{:>10.0f}{:>13.1f}{:>12.2f}{:>12.1f}{:>20}\n",
             row.name, row.squareKilometres, bake.triangles, millions, bake.seconds, bake.peakMemory >> 20,
             bake.levelBytes() / 1e3, 1e3 * bake.seconds / millions, bake.peakMemory / 0x1p20 / millions,
             bake.levelBytes() / 1e3 / millions,
             row.queryHere > 0 ? fmt::format("{:.1f}, {:.1f}", row.queryHere, row.queryAnywhere) : "");
  std::fflush(stdout);
}

/// Along the line through the two largest towns.
void printHundredSquareKilometres(const CityRow& small, const CityRow& large) {
  const auto extended = [&](double a, double b) {
    return b + (b - a) / (large.squareKilometres - small.squareKilometres) * (100 - large.squareKilometres);
  };
  fmt::print(
      "\n100 km² of this town, on paper: {:.0f} minutes on this machine, {:.1f} GiB of memory, a file of "
      "{:.0f} MB.\n",
      extended(small.bake.seconds, large.bake.seconds) / 60,
      extended(small.bake.peakMemory, large.bake.peakMemory) / 0x1p30,
      extended(small.bake.levelBytes(), large.bake.levelBytes()) / 1e6);
}

void benchmarkCities(const std::filesystem::path& paris) {
  fmt::print(
      "Default bakes at 0.1 m. Mvox is a million solid voxels; the file leaves out gain tables and HRTF.\n");
  fmt::print("A query is timed in the four blocks that every town has, then all over the town.\n");
  fmt::print("{:<28}{:>7}{:>11}{:>10}{:>9}{:>10}{:>10}{:>13}{:>12}{:>12}{:>20}\n", "", "km²", "triangles",
             "Mvox", "seconds", "peak MiB", "file kB", "ms/Mvox", "MiB/Mvox", "kB/Mvox", "µs here, anywhere");
  printCityRow(measureTown("town, 1 x area", 2, 2, 1));
  const CityRow tenfold = measureTown("town, 10 x area", 8, 5, 1);
  printCityRow(tenfold);
  printCityRow(measureTown("the same, 10 x triangles", 8, 5, 10));
  const CityRow hundredfold = measureTown("town, 100 x area", 20, 20, 1);
  printCityRow(hundredfold);
  if (std::filesystem::exists(paris)) {
    printCityRow({"sionna-etoile (4,096 MiB)", 0.854 * 0.676,
                  measureBake(Workspace(), sceneArguments(paris), {"-o", "out.earshot"})});
  } else {
    fmt::print("Skipped sionna-etoile: there is no {}.\n", paris.string());
  }
  printHundredSquareKilometres(tenfold, hundredfold);
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) try {
  earshot::benchmarkCities(std::filesystem::path(argc > 1 ? argv[1] : "../shared") / "scenes/sionna-etoile");
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
