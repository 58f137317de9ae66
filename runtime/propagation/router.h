#pragma once

#include <optional>

#include "earshot/solver.h"
#include "runtime/maps/map_solver.h"
#include "runtime/propagation/placement.h"
#include "runtime/scene/scene.h"
#include "runtime/volume/volume_solver.h"

namespace earshot {

/// Throws Failure on a setting that is out of range.
void checkSolverConfig(const EarshotSolverConfig& config);

/// What both solvers need around them: range limits, ends that lie in solids, and separate volumes of air.
class Router {
 public:
  /// Throws Failure if the scene lacks what the method needs.
  Router(const Scene& scene, const EarshotSolverConfig& config, Memory* memory);

  void configure(const EarshotSolverConfig& config);
  /// In metres.
  double longest() const { return limits_.longest; }

  /// `point` is finite.
  Placement place(const LevelView& view, Vec3 point) const;

  /// The result lasts until the next call.
  const Route& route(const LevelView& view, const Placement& listener, const Placement& source);

 private:
  void solveOnMaps(const LevelView& view, const RouteRequest& request);

  const Scene& scene_;
  RouteRequest limits_;
  VolumeFlood flood_;
  std::optional<VolumeSolver> volumeSolver_;
  std::optional<MapSolver> mapSolver_;
  Route route_;
};

}  // namespace earshot
