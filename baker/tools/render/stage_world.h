#pragma once

#include "baker/tools/render/scenario.h"
#include "earshot/tracker.hpp"

namespace earshot {

/// The level as a scenario moves through it: its doors, and the paths from points to the listener. A file of
/// tables alone is open air.
class StageWorld {
 public:
  StageWorld(const api::Scene& scene, const Scenario& scenario, size_t points);

  /// A point that is not in the level is reached by the straight line.
  void placePoint(size_t point, Vec3 position, bool isInLevel);
  void update(double time, Vec3 listener);
  std::span<const EarshotArrival> arrivals(size_t point) const {
    return {points_[point].tracked.arrivals, points_[point].tracked.arrival_count};
  }

 private:
  struct Point {
    Vec3 position;
    bool isInLevel = false;
    EarshotTracked tracked{};
  };
  struct Door {
    const ScenarioDoor& script;
    EarshotMoverId mover;
    KeyValues values{};
  };

  void moveDoor(Door& door, double time);

  std::optional<api::World> world_;
  std::optional<api::Tracker> tracker_;
  std::vector<Door> doors_;
  std::vector<Point> points_;
  double time_ = 0;
};

}  // namespace earshot
