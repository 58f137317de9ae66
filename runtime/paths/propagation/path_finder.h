#pragma once

#include "runtime/level/world/world.h"
#include "runtime/paths/propagation/hearing.h"
#include "runtime/paths/propagation/router.h"

namespace earshot {

/// Answers one-off queries: the routes, and what they do to the sound.
class PathFinder {
 public:
  PathFinder(const Scene& scene, const EarshotSolverConfig& config, Memory* memory);

  void configure(const EarshotSolverConfig& config);

  /// Both points are finite. The path's points last until the next call. Its level is left to the caller.
  EarshotPath find(const World& world, Vec3 listener, Vec3 source);

 private:
  void hear(const World& world, const LevelView& view, const Route& route);
  void listPoints(const Route& route);
  void describeAnswer(const HeldRoute& route, EarshotPath& path) const;
  void listArrivals(const Findings& findings, EarshotPath& path) const;

  Router router_;
  LossModel losses_;
  bool isOnMaps_;
  HeardPair pair_;
  Hearing hearing_;
  std::array<Route, kMostRoutes - 1> rivals_;
  Vector<EarshotVec3> points_;
};

}  // namespace earshot
