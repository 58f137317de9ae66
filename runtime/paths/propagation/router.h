#pragma once

#include <optional>

#include "earshot/solver.h"
#include "runtime/level/scene/scene.h"
#include "runtime/paths/maps/map_solver.h"
#include "runtime/paths/propagation/occlusion.h"
#include "runtime/paths/propagation/placement.h"
#include "runtime/paths/volume/volume_solver.h"

namespace earshot {

/// Throws Failure on a setting that is out of range.
void checkSolverConfig(const EarshotSolverConfig& config);

/// What both solvers need around them: range limits, ends that lie in solids, and separate volumes of air.
class Router {
 public:
  /// Throws Failure if the scene lacks what the method needs.
  [[gnu::cold]] Router(const Scene& scene, const EarshotSolverConfig& config, Memory* memory);

  void configure(const EarshotSolverConfig& config);
  /// In metres.
  double longest() const { return request_.longest; }

  /// `point` is finite.
  Placement place(const LevelView& view, Vec3 point) const;

  /// The result lasts until the next call.
  const Route& route(const LevelView& view, const Placement& listener, const Placement& source);
  const Route& lastRoute() const { return route_; }

  /// Straight after route(): other routes that arrive from elsewhere and are at most `margin` metres longer.
  /// Returns how many of `rivals` it filled. The map solver finds none.
  size_t findRivals(const LevelView& view, double margin, std::span<Route> rivals);

  /// What goes straight through the walls, for a pair whose route had `status`.
  Transmission transmit(const LevelView& view, RouteStatus status, const Placement& listener,
                        const Placement& source) const;

 private:
  void solveOnMaps(const LevelView& view);

  const Scene& scene_;
  RouteRequest request_;
  VolumeFlood flood_;
  std::optional<VolumeSolver> volumeSolver_;
  std::optional<MapSolver> mapSolver_;
  Route route_;
};

}  // namespace earshot
