#pragma once

#include <optional>

#include "runtime/paths/maps/corner_search.h"
#include "runtime/paths/route.h"

namespace earshot {

/// The storey that a height, in metres, belongs to: the one that holds it, or else the nearest. 0 if there is
/// none.
size_t storeyAt(const LevelInfo& level, double height);

/// Finds routes on the projection maps, from the coarsest size to the finest. It holds only scratch space.
class MapSolver {
 public:
  explicit MapSolver(Memory* memory);

  /// `voxels` is null for a file of maps alone. What `maps` lacks is derived from the voxels.
  void solve(const LevelInfo& level, const LevelMaps& maps, const LevelView* voxels,
             const RouteRequest& request, Route& route);

 private:
  /// One call's inputs, and the storeys that its ends span.
  struct Task {
    MapSource source;
    const RouteRequest& request;
    size_t firstStorey = 0, endStorey = 0;
  };

  RouteStatus findPlan(const Task& task, uint64_t& work);
  RouteStatus searchSizes(const Task& task, uint64_t& work);
  RouteStatus explainFailure(const Task& task, CornerQuery query, CornerOutcome outcome, uint64_t& work);
  void openSize(const Task& task, size_t size);
  std::optional<PlanPoint> openPointAt(Vec3 point, bool mayMove);
  std::optional<CornerQuery> queryOnMap(const Task& task, bool mayMoveEnds);

  MapWindow window_;
  CornerSearch search_;
  Vector<MapCorner> corners_;
  int cornerShift_ = 0;
};

}  // namespace earshot
