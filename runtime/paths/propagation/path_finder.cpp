#include "runtime/paths/propagation/path_finder.h"

#include "runtime/core/boundary.h"
#include "runtime/paths/propagation/occlusion.h"
#include "runtime/paths/propagation/opening.h"
#include "runtime/paths/propagation/world_views.h"

namespace earshot {

PathFinder::PathFinder(const Scene& scene, const EarshotSolverConfig& config, Memory* memory)
    : router_(scene, config, memory), losses_(config), points_(memory) {
  points_.reserve(kMaxRoutePoints + 4);
}

void PathFinder::configure(const EarshotSolverConfig& config) {
  router_.configure(config);
  losses_ = LossModel(config);
}

EarshotPath PathFinder::find(const World& world, Vec3 listener, Vec3 source) {
  WorldViews views(world);
  const Placement ear = router_.place(views.open(), listener), origin = router_.place(views.open(), source);
  const LevelView& view = views.routeLoudest(router_, losses_, ear, origin);
  const Route& route = router_.lastRoute();
  EarshotPath path{};
  path.status = static_cast<EarshotPathStatus>(route.status);
  path.work = static_cast<uint32_t>(route.work);
  const MissWatch watch(view);
  if (isAudible(route.status)) {
    describeRoute(world, view, listener, source, route, path);
    listPoints(route, listener, source, ear.kind == Placement::kMoved, origin.kind == Placement::kMoved);
    path.points = points_.data();
    path.point_count = static_cast<uint32_t>(points_.size());
  }

  const auto straight = static_cast<float>(distance(listener, source));
  const Transmission walls = router_.transmit(view, route.status, ear, origin);
  if (watch.hasMissed()) return {.status = EARSHOT_PATH_NOT_LOADED, .work = path.work};
  path.wall_count = walls.walls;
  if (walls.walls == 0) return path;
  path.transmitted = {1, EARSHOT_ARRIVAL_TRANSMITTED, 1, 0, toC(unitOr(source - listener, kAhead))};
  losses_.deliver(straight, losses_.gain(0, straight, walls.gain), path.transmitted);
  return path;
}

void PathFinder::describeRoute(const World& world, const LevelView& view, Vec3 listener, Vec3 source,
                               const Route& route, EarshotPath& path) const {
  const bool isDirect = route.status == RouteStatus::kDirect;
  const float detour = detourOf(route.points);
  const float length = static_cast<float>(distance(listener, source)) + detour;
  const Bands occluders = gainPastOccluders(world, view, route.points);
  const Vec3 direction = unitOr((route.points.size() > 2 ? route.points[1] : source) - listener, kAhead);

  EarshotArrival& arrival = path.arrival;
  arrival = {0, isDirect ? EARSHOT_ARRIVAL_DIRECT : EARSHOT_ARRIVAL_DIFFRACTED, 1, 0, toC(direction)};
  losses_.deliver(length, losses_.gain(detour, length, occluders), arrival);
  path.virtual_source = toC(listener + direction * arrival.distance);
  if (route.points.size() > 2) {
    const Opening opening = measureOpening(view, route.points[0], route.points[1], route.points[2]);
    arrival.opening_width = opening.width;
    arrival.opening_height = opening.height;
    arrival.opening_distance = static_cast<float>(distance(listener, route.points[1]));
  }

  std::ranges::copy(losses_.diffraction(detour), path.losses.diffraction);
  std::ranges::copy(losses_.air(length), path.losses.air);
  for (int band = 0; band < kBandCount; ++band) {
    path.losses.occluders[band] =
        occluders[band] < 1 ? -20 * std::log10(std::max(occluders[band], 1e-10F)) : 0;
  }
}

/// An end that was moved out of a solid voxel is listed both where it is and where it was moved to.
void PathFinder::listPoints(const Route& route, Vec3 listener, Vec3 source, bool isListenerMoved,
                            bool isSourceMoved) {
  points_.assign(1, toC(listener));
  for (size_t i = !isListenerMoved; i + !isSourceMoved < route.points.size(); ++i)
    points_.push_back(toC(route.points[i]));
  points_.push_back(toC(source));
}

}  // namespace earshot
