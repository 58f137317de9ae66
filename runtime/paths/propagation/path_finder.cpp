#include "runtime/paths/propagation/path_finder.h"

#include "runtime/core/boundary.h"
#include "runtime/paths/propagation/world_views.h"

namespace earshot {

PathFinder::PathFinder(const Scene& scene, const EarshotSolverConfig& config, Memory* memory)
    : router_(scene, config, memory),
      losses_(config),
      isOnMaps_(config.method == EARSHOT_METHOD_MAP || !scene.hasVoxels()),
      rivals_{Route(memory), Route(memory)},
      points_(memory) {
  points_.reserve(kMaxRoutePoints + 4);
}

void PathFinder::configure(const EarshotSolverConfig& config) {
  const LossModel losses(config);
  router_.configure(config);
  losses_ = losses;
}

EarshotPath PathFinder::find(const World& world, Vec3 listener, Vec3 source) {
  WorldViews views(world);
  pair_ = {listener, source, router_.place(views.open(), listener), router_.place(views.open(), source)};
  const LevelView& view = views.routeLoudest(router_, losses_, pair_.ear, pair_.origin);
  const Route& route = router_.lastRoute();
  pair_.status = route.status;
  pair_.longest = router_.longest();
  pair_.isOnMaps = isOnMaps_;
  hearing_.start(pair_, losses_);
  EarshotPath path{.work = static_cast<uint32_t>(route.work)};
  if (isAudible(route.status)) {
    hear(world, view, route);
    const double margin = hearing_.longestWanted() - lengthOfLine<double>(route.points);
    const size_t rivals = margin > 0 ? router_.findRivals(view, margin, rivals_) : 0;
    for (size_t i = 0; i < rivals; ++i) hear(world, view, rivals_[i]);
  }
  while (!hearing_.finish(world, view)) continue;

  const Findings& findings = hearing_.findings();
  path.status = static_cast<EarshotPathStatus>(findings.status);
  if (findings.routeCount > 0) describeAnswer(findings.routes[0], path);
  listArrivals(findings, path);
  return path;
}

void PathFinder::hear(const World& world, const LevelView& view, const Route& route) {
  while (!hearing_.hear(world, view, route)) continue;
  if (hearing_.isAnswer()) listPoints(route);
}

/// An end that was moved out of a solid is listed both where it is and where it was moved to.
void PathFinder::listPoints(const Route& route) {
  const bool isListenerMoved = pair_.ear.kind == Placement::kMoved,
             isSourceMoved = pair_.origin.kind == Placement::kMoved;
  points_.assign(1, toC(pair_.listener));
  for (size_t i = !isListenerMoved; i + !isSourceMoved < route.points.size(); ++i)
    points_.push_back(toC(route.points[i]));
  points_.push_back(toC(pair_.source));
}

void PathFinder::describeAnswer(const HeldRoute& route, EarshotPath& path) const {
  const auto straight = static_cast<float>(distance(pair_.listener, pair_.source));
  const float length = straight + route.detour;
  const Vec3 heading = route.headingFor(pair_.listener, pair_.source);
  path.arrival = {.weight = 1, .direction = toC(heading)};
  describeArrival(route, pair_.listener, path.arrival);
  HeldRoute alone = route;
  alone.surplus = kUnweakened;
  losses_.deliver(length, alone.gainAt(length, straight, losses_), path.arrival);
  path.departure = toC(route.departureFor(pair_.listener, pair_.source));
  path.virtual_source = toC(pair_.listener + heading * path.arrival.distance);
  path.points = points_.data();
  path.point_count = static_cast<uint32_t>(points_.size());
  listAsLosses(route.edges, path.losses.diffraction);
  listAsLosses(route.occluders, path.losses.occluders);
  std::ranges::copy(losses_.air(length), path.losses.air);
}

void PathFinder::listArrivals(const Findings& findings, EarshotPath& path) const {
  const auto straight = static_cast<float>(distance(pair_.listener, pair_.source));
  // The detour model knows one route: its rivals only serve a tracker's fades.
  const size_t count = std::min(findings.routeCount, losses_.isByDetour() ? 1 : kMostRoutes);
  std::array<Bands, kMostRoutes> gains{};
  float total = 0;
  for (size_t i = 0; i < count; ++i) {
    const float length = straight + findings.routes[i].detour;
    gains[i] = findings.routes[i].gainAt(length, straight, losses_);
    total += powerOf(gains[i], length);
  }
  for (uint32_t i = 0; i < count; ++i) {
    const HeldRoute& route = findings.routes[i];
    EarshotArrival arrival{.id = i == 0 ? 0 : kThroughWallsId + i,
                           .weight = shareOut(gains[i], straight + route.detour, total),
                           .direction = toC(route.headingFor(pair_.listener, pair_.source))};
    describeArrival(route, pair_.listener, arrival);
    losses_.deliver(straight + route.detour, gains[i], arrival);
    listArrival(arrival, route.departureFor(pair_.listener, pair_.source), path);
  }

  path.wall_count = findings.wallCount;
  if (findings.wallCount == 0) return;
  const HeldRoute& way = findings.throughWalls;
  path.transmitted = {kThroughWallsId, EARSHOT_ARRIVAL_TRANSMITTED, 1, 0,
                      toC(way.headingFor(pair_.listener, pair_.source))};
  losses_.deliver(straight + way.detour, way.gainAt(straight + way.detour, straight, losses_),
                  path.transmitted);
  listArrival(path.transmitted, way.departureFor(pair_.listener, pair_.source), path);
}

}  // namespace earshot
