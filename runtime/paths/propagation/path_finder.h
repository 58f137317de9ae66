#pragma once

#include "runtime/paths/propagation/inquiry.h"

namespace earshot {

/// Answers one-off queries: the routes, and what they do to the sound.
class PathFinder {
 public:
  PathFinder(const Scene& scene, const EarshotSolverConfig& config, Memory* memory);

  void configure(const EarshotSolverConfig& config);

  /// Both points are finite. The path's points last until the next call. Its level is left to the caller.
  EarshotPath find(const World& world, Vec3 listener, Vec3 source);

 private:
  void listPoints();
  void describeAnswer(const HeldRoute& route, EarshotPath& path) const;
  void listArrivals(const Findings& findings, EarshotPath& path) const;

  Inquiry inquiry_;
  Vector<EarshotVec3> points_;
};

}  // namespace earshot
