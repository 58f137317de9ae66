#pragma once

#include "runtime/level/world/world.h"
#include "runtime/paths/propagation/loss_model.h"
#include "runtime/paths/propagation/router.h"

namespace earshot {

/// Answers one-off queries: a route, and what it does to the sound.
class PathFinder {
 public:
  PathFinder(const Scene& scene, const EarshotSolverConfig& config, Memory* memory);

  void configure(const EarshotSolverConfig& config);

  /// Both points are finite. The path's points last until the next call.
  EarshotPath find(const World& world, Vec3 listener, Vec3 source);

 private:
  void describeRoute(const World& world, const LevelView& view, Vec3 listener, Vec3 source,
                     const Route& route, EarshotPath& path) const;
  void listPoints(const Route& route, Vec3 listener, Vec3 source, bool isListenerMoved, bool isSourceMoved);

  Router router_;
  LossModel losses_;
  Vector<EarshotVec3> points_;
};

}  // namespace earshot
