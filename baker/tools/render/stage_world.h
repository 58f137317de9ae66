#pragma once

#include "baker/tools/render/scenario.h"
#include "earshot/reverb.hpp"

namespace earshot {

/// The level as a scenario moves through it: its doors, and the paths from points to the listener. A file of
/// tables alone is open air.
class StageWorld {
 public:
  StageWorld(const api::Scene& scene, const Scenario& scenario, size_t points);

  struct Placing {
    Vec3 position;
    bool isInLevel = false;  ///< If not, it is relative to the listener, and reached by the straight line.
    const EarshotDirectivity* directivity = nullptr;  ///< It must outlive the world.
    Vec3 forward;
  };

  void placePoint(size_t point, const Placing& placing);
  void update(double time, Vec3 listener);
  std::span<const EarshotArrival> arrivals(size_t point) const {
    return {points_[point].tracked.arrivals, points_[point].tracked.arrival_count};
  }
  /// Null if the point has none: it is not in the level, or the file or the scenario is without reverb.
  const EarshotReverb* reverb(size_t point) const {
    return hasReverb_ && points_[point].isInLevel ? &points_[point].reverb : nullptr;
  }
  bool hasReverb() const { return hasReverb_; }

 private:
  struct Point : Placing {
    EarshotTracked tracked{};
    EarshotReverb reverb{};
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
  bool hasReverb_ = false;
  double time_ = 0;
};

}  // namespace earshot
