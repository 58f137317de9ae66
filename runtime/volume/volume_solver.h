#pragma once

#include "runtime/air/volume_flood.h"
#include "runtime/propagation/route.h"
#include "runtime/volume/box_search.h"
#include "runtime/volume/corridor.h"
#include "runtime/volume/path_tightener.h"

namespace earshot {

/// The answer, if a flood settles it.
std::optional<RouteStatus> statusOf(Connection connection);

/// Finds the shortest path through the air in three dimensions: it searches the boxes of air for a corridor,
/// finds the shortest line through that, and pulls the line taut on the voxels.
class VolumeSolver {
 public:
  VolumeSolver(size_t capacity, VolumeFlood& flood, Memory* memory);

  void solve(const LevelView& view, const RouteRequest& request, Route& route);

 private:
  RouteStatus search(const LevelView& view, const RouteRequest& request);
  RouteStatus pullTaut(const LevelView& view);

  VoxelFrame frame_;
  BoxSearch search_;
  VolumeFlood& flood_;
  Corridor corridor_;
  TautString string_;
  PathTightener tightener_;
  Vector<Vec3f> corners_;
};

}  // namespace earshot
