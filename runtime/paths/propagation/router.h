#pragma once

#include <optional>

#include "earshot/solver.h"
#include "runtime/level/scene/scene.h"
#include "runtime/paths/maps/map_solver.h"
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

  bool isOnMaps() const { return mapSolver_.has_value(); }

  /// Asks for the shortest route.
  void start(const Placement& listener, const Placement& source, Care care = Care::kThorough);
  /// After an audible one: asks for another way round, of up to `longest` metres. The map solver knows none.
  void startNext(double longest);
  /// Goes on until route() is ready and it returns true, or until `view` has spent `until`. No tile is held
  /// from one call to the next.
  bool advance(const LevelView& view, uint64_t until);
  const Route& route() const { return route_; }

 private:
  enum class Stage { kInVolume, kStartingFlood, kFlooding, kOnMaps, kDone };

  void floodBeforeMaps(const LevelView& view, uint64_t until);

  const Scene& scene_;
  RouteRequest request_;
  Stage stage_ = Stage::kDone;
  VolumeFlood flood_;
  std::optional<VolumeSolver> volumeSolver_;
  std::optional<MapSolver> mapSolver_;
  Route route_;
};

}  // namespace earshot
