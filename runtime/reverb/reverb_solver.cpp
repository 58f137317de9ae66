#include "runtime/reverb/reverb_solver.h"

#include <bit>

namespace earshot {
namespace {

/// A hash of all that the reverb depends on. A world's address and revision would not do, as another world
/// may come to have both.
uint64_t stateOfWorld(const World& world) {
  uint64_t state = world.streamRevision();
  const auto add = [&](double value) {
    state = (std::rotl(state, 23) ^ std::bit_cast<uint64_t>(value)) * 0x9E3779B97F4A7C15;
  };
  for (const MovingThing& thing : world.things()) {
    const RigidMotion& motion = thing.state.motion;
    for (const Vec3 each :
         {thing.low, thing.high, thing.normal, motion.axes[0], motion.axes[1], motion.offset}) {
      for (int axis = 0; axis < 3; ++axis) add(each[axis]);
    }
    add(thing.state.openness);
    add(thing.id * 8.0 + (thing.isHole ? 4 : 0) + static_cast<int>(thing.surface.occluder));
    add(static_cast<double>(thing.triangles.size() * kMaxMaterials + thing.surface.material));
  }
  return state;
}

}  // namespace

ReverbSolver::ReverbSolver(const Scene& scene, const Bands& air, Memory* memory)
    : model_(scene, air, memory),
      solver_(scene, model_, memory),
      field_(memory),
      survey_(kSourceRays, memory) {}

void ReverbSolver::solve(const ReverbView& view, Vec3 listener) {
  const uint64_t state = stateOfWorld(view.world());
  if (listener_ == listener && state_ == state) return;
  solver_.start(view, listener, field_);
  solver_.advance(view, field_, UINT64_MAX);
  listener_ = listener;
  state_ = state;
}

EarshotReverb ReverbSolver::hear(const World& world, Vec3 listener, Vec3 source) {
  const ReverbView view(world, model_);
  solve(view, listener);
  survey_.start(view, source);
  while (!survey_.advance(view)) {
  }
  return field_.hear(view, survey_.point(), survey_.glimpses());
}

float ReverbSolver::outdoors(const World& world, Vec3 listener) {
  solve(ReverbView(world, model_), listener);
  return field_.outdoors;
}

}  // namespace earshot
