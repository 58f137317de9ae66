// The volume solver, the tracker and a door, beside plain A* over the finest voxels.
#include <chrono>

#include <fmt/core.h>

#include "runtime/api/scene_handle.h"
#include "tests/baker_support/reference_scene.h"
#include "tests/support/percentile.h"
#include "tests/support/plain_search.h"
#include "tests/support/walk.h"

namespace earshot {
namespace {

constexpr int kPasses = 5;
/// Plain A* can take minutes, so it gets an even sample of the pairs, and is stopped early, in its favour.
constexpr size_t kBaselinePairs = 31, kMostBaselineVoxels = 2'000'000;
constexpr uint32_t kTrackedSources = 64;

template <class Body>
double microsecondsFor(Body body) {
  const auto start = std::chrono::steady_clock::now();
  body();
  return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
}

/// Each pair's time is its best of a few passes over all pairs, so that no query follows itself.
std::vector<double> timeQueries(const ReferenceScene& reference, api::Solver& solver) {
  std::vector<double> times(reference.pairs.size(), 1e30);
  for (int pass = 0; pass < kPasses; ++pass) {
    for (size_t i = 0; i < times.size(); ++i) {
      times[i] = std::min(times[i], microsecondsFor([&] {
                            solver.query(reference.pairs[i].listener, reference.pairs[i].source);
                          }));
    }
  }
  return times;
}

/// The medians of plain A* and of the solver, on the same pairs.
std::array<double, 2> timeBaseline(const ReferenceScene& reference, const std::vector<double>& solverTimes) {
  const LevelInfo& level = reference.scene.get()->scene.level();
  const auto voxelOf = [&](EarshotVec3 point) { return floorToInt(fromC(point) / level.voxelSize); };
  Int3 low = level.low, high = level.high;
  for (const Pair& pair : reference.pairs) {
    low = lowest(low, lowest(voxelOf(pair.source), voxelOf(pair.listener)));
    high = highest(high, highest(voxelOf(pair.source), voxelOf(pair.listener)));
  }
  PlainSearch search(reference.scene.get()->atRest.view(), low - Int3{2, 2, 2}, high + Int3{2, 2, 2});
  search.shortestWay(low, low);
  std::vector<double> plain, ours;
  for (size_t i = 0; i < kBaselinePairs; ++i) {
    const size_t index = i * reference.pairs.size() / kBaselinePairs;
    const Pair& pair = reference.pairs[index];
    plain.push_back(microsecondsFor(
        [&] { search.shortestWay(voxelOf(pair.listener), voxelOf(pair.source), kMostBaselineVoxels); }));
    ours.push_back(solverTimes[index]);
  }
  return {percentileOf(plain, 0.5), percentileOf(ours, 0.5)};
}

/// The mean cost of a tracked source in an update, and of a query from nothing on the same walk.
std::array<double, 2> timeTracking(const ReferenceScene& reference, api::Solver& solver) {
  std::vector<Vec3> steps = stepsBetween(solver, reference.pick(40, &Pair::listener));
  steps.resize(std::min<size_t>(steps.size(), 5000));
  const std::vector<Vec3> sources = reference.pick(kTrackedSources, &Pair::source);
  api::Tracker tracker(reference.scene);
  for (uint32_t source = 0; source < kTrackedSources; ++source)
    tracker.setSource(source, toC(sources[source]));
  const double tracked = microsecondsFor([&] {
    for (const Vec3 step : steps) {
      tracker.setListener(0, toC(step));
      tracker.update(kUpdateSeconds);
      for (uint32_t source = 0; source < kTrackedSources; ++source) tracker.tracked(0, source);
    }
  });
  const double oneOff = microsecondsFor([&] {
    for (size_t i = 0; i < steps.size(); ++i) solver.query(toC(steps[i]), toC(sources[i % kTrackedSources]));
  });
  const auto count = static_cast<double>(steps.size());
  return {tracked / count / kTrackedSources, oneOff / count};
}

/// The median of opening and shutting a door-sized box, put where paths turn their first corner.
double timeDoors(const ReferenceScene& reference, api::Solver& solver) {
  api::World world(reference.scene);
  std::vector<double> times;
  for (const Pair& pair : reference.pairs) {
    const EarshotPath path = solver.query(pair.listener, pair.source);
    if (path.status != EARSHOT_PATH_DIFFRACTED) continue;
    EarshotMoverConfig door = earshot_mover_config();
    door.low = toC(fromC(path.points[1]) - Vec3{0.45, 0.02, 1.5});
    door.high = toC(fromC(door.low) + Vec3{0.9, 0.04, 2.1});
    const EarshotMoverId id = world.add(door);
    times.push_back(microsecondsFor([&] {
                      for (const float openness : {1.0F, 0.0F}) world.setOpenness(id, openness);
                    }) /
                    2);
    world.remove(id);
  }
  return percentileOf(times, 0.5);
}

void benchPaths(const ReferenceScene& reference) {
  api::Solver solver(reference.scene);
  const std::vector<double> times = timeQueries(reference, solver);
  std::vector<double> blocked, swapped;
  for (size_t i = 0; i < times.size(); ++i) {
    const auto [source, listener] = reference.pairs[i];
    const EarshotPath path = solver.query(listener, source);
    if (path.status == EARSHOT_PATH_BLOCKED) blocked.push_back(times[i]);
    if (path.status != EARSHOT_PATH_DIFFRACTED) continue;
    swapped.push_back(100 *
                      std::abs(solver.query(source, listener).arrival.distance / path.arrival.distance - 1));
  }
  const double median = percentileOf(times, 0.5), door = timeDoors(reference, solver);
  const auto [plain, ours] = timeBaseline(reference, times);
  const auto [tracked, oneOff] = timeTracking(reference, solver);
  fmt::print("{:20} {:7.1f} {:7.0f} {:>8} {:9.0f} {:7.0f} {:8.2f} {:8.3f} {:6.0f} {:8.1f} {:7.2f}\n",
             reference.name, median, percentileOf(times, 0.99),
             blocked.empty() ? "-" : fmt::format("{:.1f}", percentileOf(blocked, 0.5)), plain, plain / ours,
             tracked, tracked / oneOff, door, door / median, percentileOf(swapped, 0.95));
  std::fflush(stdout);
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) try {
  fmt::print(
      "Paths, one thread; times in microseconds. A query's is its best of {} passes; median and p99 are over "
      "the pairs.\n"
      "Tracked is the mean for a source in an update with no budget, and door a median. The worst cases are "
      "in frames.\n",
      earshot::kPasses);
  fmt::print("{:20} {:>7} {:>7} {:>8} {:>9} {:>7} {:>8} {:>8} {:>6} {:>8} {:>7}\n", "scene", "median", "p99",
             "blocked", "plain A*", "times", "tracked", "queries", "door", "queries", "swap %");
  for (const auto& folder : earshot::referenceFolders(argc, argv))
    earshot::benchPaths(earshot::ReferenceScene(folder));
  return 0;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
