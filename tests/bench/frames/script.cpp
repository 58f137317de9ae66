#include "tests/bench/frames/script.h"

#include <random>

#include "tests/support/walk.h"

namespace earshot {
namespace {

constexpr size_t kMostSteps = 3000, kStepsBetweenHalts = 250, kUpdatesOfHalt = 20;
constexpr size_t kUpdatesAfterJump = 100, kUpdatesBetweenDoorMoves = 100;
constexpr int kTeleports = 3;

}  // namespace

Script::Script(std::string called, Bytes baked, std::vector<Pair> among)
    : name(std::move(called)), file(std::move(baked)), pairs(std::move(among)) {
  std::mt19937 random(kScriptSources);
  const auto pick = [&](size_t count, EarshotVec3 Pair::*end) {
    std::vector<Vec3> points(count);
    for (Vec3& point : points) point = fromC(pairs[random() % pairs.size()].*end);
    return points;
  };
  for (std::vector<Vec3>& crowd : crowds) crowd = pick(kScriptSources, &Pair::source);
  const api::Scene scene(file);
  api::Solver solver(scene);
  std::vector<Vec3> steps;
  while (steps.size() < kMostSteps / 3) steps = stepsBetween(solver, pick(20, &Pair::listener));
  steps.resize(std::min(steps.size(), kMostSteps));
  const size_t middle = steps.size() / 2;
  door = steps[middle] + Vec3{2, 0, 0};
  for (const Vec3 source : crowds[0]) {
    const EarshotPath path = solver.query(toC(steps[middle]), toC(source));
    if (path.status == EARSHOT_PATH_DIFFRACTED) door = fromC(path.points[1]);
  }

  const auto jumpTo = [&](Vec3 listener, size_t crowd) {
    frames.push_back({listener, crowd, 1, true});
    frames.insert(frames.end(), kUpdatesAfterJump - 1, {listener, crowd});
  };
  jumpTo(steps[0], 0);
  for (size_t step = 1; step < steps.size(); ++step) {
    const size_t doorMoves = step < middle ? 0 : 1 + (step - middle) / kUpdatesBetweenDoorMoves;
    const float openness = doorMoves == 1 ? 0 : doorMoves == 2 ? 0.3F : 1;
    frames.insert(frames.end(), step % kStepsBetweenHalts == 0 ? 1 + kUpdatesOfHalt : 1,
                  {steps[step], 0, openness});
  }
  for (int teleports = 0; teleports < kTeleports;) {
    const Vec3 there = pick(1, &Pair::listener)[0];
    if (distance(there, frames.back().listener) < 3) continue;
    jumpTo(there, 0);
    ++teleports;
  }
  jumpTo(frames.back().listener, 1);
}

}  // namespace earshot
