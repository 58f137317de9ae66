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

  void start(const RouteRequest& request);
  /// Goes on until it has filled `route` and returns true, or until it has added `allowance` to `ticks`. What
  /// the maps lack is derived from the voxels, if there are any.
  bool advance(const MapSource& source, uint64_t allowance, uint64_t& ticks, Route& route);

 private:
  /// kSearchingBack asks whether the source is shut in, when the listener's search has run out of range.
  enum class Stage { kLooking, kOpeningSize, kSearching, kSearchingBack };

  std::optional<RouteStatus> step(const MapSource& source);
  std::optional<RouteStatus> look(const MapSource& source);
  std::optional<RouteStatus> searchNextSize(const MapSource& source);
  std::optional<RouteStatus> noteOutcome(const MapSource& source, CornerOutcome outcome);
  RouteStatus explainFailure(CornerOutcome outcome) const;
  void startSearch();
  RouteStatus lift(const MapSource& source, Route& route);
  std::optional<PlanPoint> openPointAt(Vec3 point, bool mayMove);
  std::optional<CornerQuery> queryOnMap(const MapSource& source, size_t size);

  RouteRequest request_;
  Stage stage_ = Stage::kLooking;
  size_t firstStorey_ = 0, endStorey_ = 0;  ///< Those that the ends span.
  size_t size_ = 0;
  CornerQuery query_;
  std::optional<double> shortest_;  ///< In metres, at the sizes so far.
  uint64_t work_ = 0;
  MapWindow window_;
  CornerSearch search_;
  Vector<MapCorner> corners_;
  int cornerShift_ = 0;
};

}  // namespace earshot
