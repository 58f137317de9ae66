#include "tests/bench/frames/playing.h"

#include <chrono>
#include <numeric>
#include <utility>

#include "tests/support/memory_reader.h"
#include "tests/support/percentile.h"
#include "tests/support/walk.h"

namespace earshot {
namespace {

constexpr size_t kLoudestSources = 8;
using Levels = std::array<double, kScriptSources>;

template <class Body>
double microsecondsFor(Body body) {
  const auto start = std::chrono::steady_clock::now();
  body();
  return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
}

template <class Object, class Create, class... Arguments>
auto owned(void (*destroy)(Object*), Create create, Arguments... arguments) {
  Object* made = nullptr;
  api::call(create, arguments..., &made);
  return std::unique_ptr<Object, void (*)(Object*)>(made, destroy);
}

/// In dB, over all bands, and no lower than −100.
double levelOf(const EarshotTracked& tracked) {
  double power = 1e-10;
  for (const EarshotArrival& arrival : std::span(tracked.arrivals, tracked.arrival_count)) {
    for (const float gain : arrival.gain)
      power += arrival.weight * std::pow(gain / std::max(arrival.distance, 0.1F), 2);
  }
  return 10 * std::log10(power);
}

Levels levelsOf(const RuntimeCalls& calls, const EarshotTracker* tracker) {
  Levels levels{};
  for (uint32_t source = 0; source < kScriptSources; ++source) {
    EarshotTracked tracked{.struct_size = sizeof tracked};
    api::call(calls.get, tracker, 0U, source, &tracked);
    levels[source] = levelOf(tracked);
  }
  return levels;
}

void startCrowd(const RuntimeCalls& calls, EarshotTracker* tracker, std::span<const Vec3> crowd) {
  for (uint32_t source = 0; source < kScriptSources; ++source) {
    calls.removeSource(tracker, source);
    api::call(calls.setSource, tracker, source, toC(crowd[source]), 1.0F);
  }
}

/// A source that is still wrong in the last update counts as right in the one after it.
void noteSettling(std::span<const Levels> sinceJump, const Levels& right, Played& played) {
  for (size_t source = 0; source < kScriptSources; ++source) {
    size_t updates = sinceJump.size() + 1;
    while (updates > 1 && std::abs(sinceJump[updates - 2][source] - right[source]) <= 1) --updates;
    const double seconds = static_cast<double>(updates) * kUpdateSeconds;
    const size_t louder = std::ranges::count_if(right, [&](double level) { return level > right[source]; });
    played.allSettle = std::max(played.allSettle, seconds);
    if (louder < kLoudestSources) played.loudestSettle = std::max(played.loudestSettle, seconds);
  }
}

void playFrames(const RuntimeCalls& calls, const EarshotScene* scene, const Script& script, Played& played) {
  const auto world = owned(calls.destroyWorld, calls.createWorld, scene, nullptr);
  EarshotMoverConfig leaf = earshot_mover_config();
  leaf.low = toC(script.door - Vec3{0.45, 0.02, 1.5});
  leaf.high = toC(script.door + Vec3{0.45, 0.02, 0.6});
  EarshotMoverId door = 0;
  api::call(calls.addMover, world.get(), &leaf, &door);
  api::call(calls.setOpenness, world.get(), door, 1.0F);
  const auto tracker = owned(calls.destroyTracker, calls.createTracker, scene, world.get(), nullptr);
  const auto unhurried = owned(calls.destroyTracker, calls.createTracker, scene, world.get(), nullptr);

  std::vector<Levels> sinceJump;
  size_t doorChanges = 0;
  for (size_t index = 0; index < script.frames.size(); ++index) {
    const Frame &frame = script.frames[index], &before = script.frames[index > 0 ? index - 1 : 0];
    if (index == 0 || frame.crowd != before.crowd)
      startCrowd(calls, tracker.get(), script.crowds[frame.crowd]);
    const auto moveDoor = [&] { api::call(calls.setOpenness, world.get(), door, frame.openness); };
    if (frame.openness != before.openness) played.doorChanges.note(doorChanges++, microsecondsFor(moveDoor));
    api::call(calls.setListener, tracker.get(), 0U, toC(frame.listener));
    uint32_t work = 0;
    played.updates.note(
        index, microsecondsFor([&] { work = calls.update(tracker.get(), kUpdateSeconds, kScriptBudget); }));
    played.mostWork = std::max(played.mostWork, work);

    if (!frame.startsAfresh && sinceJump.empty()) continue;
    const Frame* next = index + 1 < script.frames.size() ? &script.frames[index + 1] : nullptr;
    const bool isLastStill = !next || next->startsAfresh || next->listener != frame.listener;
    sinceJump.push_back(levelsOf(calls, tracker.get()));
    if (!isLastStill) continue;
    startCrowd(calls, unhurried.get(), script.crowds[frame.crowd]);
    api::call(calls.setListener, unhurried.get(), 0U, toC(frame.listener));
    calls.update(unhurried.get(), kUpdateSeconds, 0);
    noteSettling(std::exchange(sinceJump, {}), levelsOf(calls, unhurried.get()), played);
  }
}

void playQueries(const RuntimeCalls& calls, const EarshotScene* scene, const Script& script, Played& played) {
  const auto solver = owned(calls.destroySolver, calls.createSolver, scene, nullptr);
  for (int pass = 0; pass < kPlays; ++pass) {
    played.undecided = 0;
    for (size_t index = 0; index < script.pairs.size(); ++index) {
      const Pair& pair = script.pairs[index];
      EarshotPath path{.struct_size = sizeof path};
      played.queries.note(index, microsecondsFor([&] {
                            api::call(calls.query, solver.get(), nullptr, pair.listener, pair.source, &path);
                          }));
      played.undecided += path.status == EARSHOT_PATH_UNDECIDED;
    }
  }
}

}  // namespace

void Times::note(size_t index, double microseconds) {
  if (index == each.size()) each.push_back(microseconds);
  each[index] = std::min(each[index], microseconds);
}

double Times::mean() const {
  return std::accumulate(each.begin(), each.end(), 0.0) / static_cast<double>(each.size());
}

double Times::percentile(double share) const { return percentileOf(each, share); }

Played play(const RuntimeCalls& calls, const Script& script) {
  const auto scene =
      owned(calls.destroyScene, calls.loadScene, script.file.data(), script.file.size(), nullptr);
  Played played;
  for (int pass = 0; pass < kPlays; ++pass) playFrames(calls, scene.get(), script, played);
  playQueries(calls, scene.get(), script, played);
  return played;
}

Times timeShortestPaths(const Script& script) {
  const api::Scene scene(script.file);
  EarshotSolverConfig config = earshot_solver_config();
  config.loss_model = EARSHOT_LOSS_MODEL_DETOUR;
  api::Solver solver(scene, config);
  Times times;
  for (int pass = 0; pass < kPlays; ++pass) {
    for (size_t index = 0; index < script.pairs.size(); ++index) {
      const Pair& pair = script.pairs[index];
      times.note(index, microsecondsFor([&] { solver.query(pair.listener, pair.source); }));
    }
  }
  return times;
}

Times timeStreaming(const Script& script) {
  Bytes file = script.file;
  EarshotStreamConfig config = streamFrom(file);
  config.memory_cap = size_t{1} << 30;
  const std::array listeners{toC(script.frames[0].listener)};
  Times times;
  for (int pass = 0; pass < kPlays; ++pass) {
    api::Scene scene(config);
    uint32_t missing = 1;
    for (size_t index = 0; missing > 0; ++index)
      times.note(index, microsecondsFor([&] { missing = scene.stream(listeners, 1).missing; }));
  }
  return times;
}

}  // namespace earshot
