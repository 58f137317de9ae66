// What reverb adds to a bake, to a file and to a game's frames.
#include <ctime>
#include <numeric>

#include <fmt/core.h>

#include "earshot/reverb.hpp"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/measured_bake.h"
#include "tests/baker_support/reference_scene.h"
#include "tests/support/percentile.h"
#include "tests/support/walk.h"

namespace earshot {
namespace {

constexpr uint32_t kRingingSources = 64;
/// The manual's.
constexpr uint32_t kRingingBudget = 2000;

void printBakeCost(const std::string& name, const Workspace& workspace,
                   const std::vector<std::string>& arguments, int runs) {
  MeasuredBake with, without;
  for (int run = 0; run < runs; ++run) {
    const MeasuredBake ringing = measureBake(workspace, arguments, {"-o", "out.earshot"});
    const MeasuredBake dry = measureBake(workspace, arguments, {"-o", "out.earshot", "--no-reverb"});
    if (run == 0 || ringing.seconds < with.seconds) with = ringing;
    if (run == 0 || dry.seconds < without.seconds) without = dry;
  }
  fmt::print("{:22}{:10.2f}{:10.2f}{:8.1f}{:10.0f}{:10}\n", name, without.seconds, with.seconds,
             with.seconds / without.seconds, static_cast<double>(with.bytes - without.bytes) / 1e3,
             with.peakMemory >> 20);
  std::fflush(stdout);
}

void benchmarkRingingBakes(const std::vector<std::filesystem::path>& folders) {
  fmt::print("Whole bakes: the best of 3 for the scenes, and one run for the towns and Paris\n");
  fmt::print("{:22}{:>10}{:>10}{:>8}{:>10}{:>10}\n", "", "without, s", "with, s", "ratio", "adds kB",
             "peak MiB");
  const Workspace workspace;
  for (const std::filesystem::path& folder : folders)
    printBakeCost(folder.filename(), workspace, sceneArguments(folder), 3);
  for (const auto [x, y] : {std::array{2, 2}, {8, 5}, {20, 20}}) {
    workspace.write("town.obj", objText(generatedTown(x, y)));
    printBakeCost(fmt::format("town, {} x area", x * y / 4), workspace, {"town.obj", "--up", "z"}, 1);
  }
  if (folders.empty()) return;
  const std::filesystem::path paris = folders.front().parent_path() / "sionna-etoile";
  if (exists(paris)) printBakeCost("sionna-etoile", workspace, sceneArguments(paris), 1);
}

/// Of this thread, so that an update is not charged for another program's turn.
double threadMilliseconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e3 * static_cast<double>(now.tv_sec) + 1e-6 * static_cast<double>(now.tv_nsec);
}

class RingingWalk {
 public:
  RingingWalk(const api::Scene& scene, std::vector<Vec3> sources)
      : tracker_(scene), solver_(scene), sources_(std::move(sources)) {
    api::addReverb(tracker_);
    for (uint32_t source = 0; source < sources_.size(); ++source)
      tracker_.setSource(source, toC(sources_[source]));
  }

  /// Returns the largest change of a level above -60 dB.
  double update(Vec3 listener) {
    tracker_.setListener(0, toC(listener));
    const double start = threadMilliseconds();
    tracker_.update(kUpdateSeconds, kRingingBudget);
    milliseconds.push_back(threadMilliseconds() - start);
    double change = 0;
    for (uint32_t source = 0; source < sources_.size(); ++source) {
      const EarshotReverb now = api::trackedReverb(tracker_, 0, source);
      for (int band = 0; band < kBandCount; ++band)
        change = std::max<double>(
            change, std::abs(audible(now.level_db[band]) - audible(last_[source].level_db[band])));
      last_[source] = now;
    }
    return change;
  }

  /// Jumps, waits 0.2 s, and notes how far each source's middle band is from a one-off answer.
  void jumpTo(Vec3 listener) {
    for (int i = 0; i < 20; ++i) update(listener);
    for (uint32_t source = 0; source < sources_.size(); ++source) {
      const float wanted = solver_.query(toC(listener), toC(sources_[source])).level_db[1];
      if (wanted > -45) errors.push_back(std::abs(audible(last_[source].level_db[1]) - wanted));
    }
  }

  std::vector<double> milliseconds, errors;

 private:
  static float audible(float level) { return std::max(level, -60.0F); }

  api::Tracker tracker_;
  api::ReverbSolver solver_;
  std::vector<Vec3> sources_;
  std::array<EarshotReverb, kRingingSources> last_{};
};

void benchmarkRingingFrames(const ReferenceScene& reference) {
  api::Solver paths(reference.scene);
  // A walk goes only where its first stop has a route to, and that may be a sealed room or a roof.
  const std::vector<Vec3> stops = reference.pick(20, &Pair::listener);
  std::vector<Vec3> steps;
  for (size_t first = 0; first < stops.size() && steps.size() < 100; ++first)
    steps = stepsBetween(paths, {stops.begin() + static_cast<ptrdiff_t>(first), stops.end()});
  if (steps.empty()) steps = {stops.front()};
  steps.resize(std::min<size_t>(steps.size(), 3000));
  RingingWalk walk(reference.scene, reference.pick(kRingingSources, &Pair::source));
  for (int update = 0; update < 150; ++update)
    walk.update(stops.front());  // The sources are all new at first.
  for (const Vec3 place : reference.pick(10, &Pair::listener)) walk.jumpTo(place);
  walk.jumpTo(steps.front());
  for (int update = 0; update < 30; ++update)
    walk.update(steps.front());  // So that no jump counts as a step.
  double jump = 0;
  for (const Vec3 step : steps) jump = std::max(jump, walk.update(step));

  std::vector<double> oneOff;
  api::ReverbSolver solver(reference.scene);
  for (const Vec3 listener : reference.pick(15, &Pair::listener)) {
    const double start = threadMilliseconds();
    solver.query(toC(listener), reference.pairs.front().source);
    oneOff.push_back(threadMilliseconds() - start);
  }
  const std::vector<double>& times = walk.milliseconds;
  fmt::print("{:22}{:8.2f}{:8.2f}{:8.2f}{:10.2f}{:12.1f}{:8.1f}{:14.1f}{:8.1f}\n", reference.name,
             std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size()),
             percentileOf(times, 0.99), percentileOf(times, 1), jump, percentileOf(walk.errors, 0.5),
             percentileOf(walk.errors, 1), percentileOf(oneOff, 0.5), percentileOf(oneOff, 1));
  std::fflush(stdout);
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) try {
  using namespace earshot;
  const std::vector<std::filesystem::path> folders = referenceFolders(argc, argv);
  fmt::print(
      "Every update, paths and reverb, for {} sources with a budget of {}: their start, 11 jumps, then a "
      "walk of up to 30 "
      "s\n",
      kRingingSources, kRingingBudget);
  fmt::print("{:22}{:>24}{:>10}{:>20}{:>22}\n", "", "an update, ms", "step, dB", "dB off after 0.2 s",
             "a one-off query, ms");
  fmt::print("{:22}{:>8}{:>8}{:>8}{:>10}{:>12}{:>8}{:>14}{:>8}\n", "", "mean", "p99", "worst", "worst",
             "median", "worst", "median", "worst");
  for (const std::filesystem::path& folder : folders) benchmarkRingingFrames(ReferenceScene(folder));
  benchmarkRingingBakes(folders);
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
