#pragma once

#include "runtime/level/air/volume_flood.h"
#include "runtime/paths/route.h"
#include "runtime/paths/volume/box_search.h"
#include "runtime/paths/volume/corridor.h"
#include "runtime/paths/volume/path_tightener.h"

namespace earshot {

/// The answer, if a flood settles it.
std::optional<RouteStatus> statusOf(Connection connection);

/// Finds the shortest path through the air in three dimensions: it searches the boxes of air for a corridor,
/// finds the shortest line through that, and pulls the line taut on the voxels.
class VolumeSolver {
 public:
  VolumeSolver(size_t capacity, VolumeFlood& flood, Memory* memory);

  void solve(const LevelView& view, const RouteRequest& request, Route& route);

  /// Straight after a solve() that gave kDiffracted: fills `rivals` with routes that arrive from other
  /// directions and are at most `margin` metres longer. Returns how many there are, and adds its work to
  /// `route`.
  size_t findRivals(const LevelView& view, const RouteRequest& request, double margin, Route& route,
                    std::span<Route> rivals);

 private:
  RouteStatus search(const LevelView& view, const RouteRequest& request, uint64_t& work);
  void pullTaut(const LevelView& view, const RouteRequest& request, const Detour* detour, Route& route);

  bool isFromSource_ = false;
  VoxelFrame frame_;
  Vec3f start_, goal_;
  BoxSearch search_;
  VolumeFlood& flood_;
  Corridor corridor_;
  TautString string_;
  PathTightener tightener_;
  Vector<Vec3f> corners_;
  Vector<Detour> detours_;
};

}  // namespace earshot
