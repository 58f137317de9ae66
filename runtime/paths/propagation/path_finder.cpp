#include "runtime/paths/propagation/path_finder.h"

#include "runtime/core/boundary.h"

namespace earshot {

PathFinder::PathFinder(const Scene& scene, const EarshotSolverConfig& config, Memory* memory)
    : inquiry_(scene, config, memory), points_(memory) {
  inquiry_.forgoRivalsByDetour();
  points_.reserve(kMaxRoutePoints + 4);
}

void PathFinder::configure(const EarshotSolverConfig& config) { inquiry_.configure(config); }

EarshotPath PathFinder::find(const World& world, Vec3 listener, Vec3 source) {
  inquiry_.start(listener, source);
  inquiry_.advance(world, kEndlessTicks);
  assert(inquiry_.isDone());
  const Findings& findings = inquiry_.findings();
  EarshotPath path{.status = static_cast<EarshotPathStatus>(findings.status), .work = findings.work};
  if (findings.routeCount > 0) {
    listPoints();
    describeAnswer(findings.routes[0], path);
  }
  listArrivals(findings, path);
  return path;
}

/// An end that was moved out of a solid is listed both where it is and where it was moved to.
void PathFinder::listPoints() {
  const HeardPair& pair = inquiry_.pair();
  const std::span<const Vec3> route = inquiry_.answer();
  const bool isListenerMoved = pair.ear.kind == Placement::kMoved,
             isSourceMoved = pair.origin.kind == Placement::kMoved;
  points_.assign(1, toC(pair.listener));
  for (size_t i = !isListenerMoved; i + !isSourceMoved < route.size(); ++i) points_.push_back(toC(route[i]));
  points_.push_back(toC(pair.source));
}

void PathFinder::describeAnswer(const HeldRoute& route, EarshotPath& path) const {
  const HeardPair& pair = inquiry_.pair();
  const LossModel& losses = inquiry_.losses();
  const auto straight = static_cast<float>(distance(pair.listener, pair.source));
  const float length = straight + route.detour;
  const Vec3 heading = route.headingFor(pair.listener, pair.source);
  path.arrival = {.weight = 1, .direction = toC(heading)};
  describeArrival(route, pair.listener, path.arrival);
  losses.deliver(length, route.alone().gainAt(length, straight, losses), path.arrival);
  path.departure = toC(route.departureFor(pair.listener, pair.source));
  path.virtual_source = toC(pair.listener + heading * path.arrival.distance);
  path.points = points_.data();
  path.point_count = static_cast<uint32_t>(points_.size());
  listAsLosses(route.edges, path.losses.diffraction);
  listAsLosses(route.occluders, path.losses.occluders);
  std::ranges::copy(losses.air(length), path.losses.air);
}

void PathFinder::listArrivals(const Findings& findings, EarshotPath& path) const {
  const HeardPair& pair = inquiry_.pair();
  const LossModel& losses = inquiry_.losses();
  const auto straight = static_cast<float>(distance(pair.listener, pair.source));
  // The detour model knows one route: its rivals only serve a tracker's fades.
  const size_t count = std::min(findings.routeCount, losses.isByDetour() ? 1 : kMostRoutes);
  std::array<Bands, kMostRoutes> gains{};
  float total = 0;
  for (size_t i = 0; i < count; ++i) {
    const float length = straight + findings.routes[i].detour;
    gains[i] = findings.routes[i].gainAt(length, straight, losses);
    total += powerOf(gains[i], length);
  }
  for (uint32_t i = 0; i < count; ++i) {
    const HeldRoute& route = findings.routes[i];
    EarshotArrival arrival{.id = i == 0 ? 0 : kThroughWallsId + i,
                           .weight = shareOut(gains[i], straight + route.detour, total),
                           .direction = toC(route.headingFor(pair.listener, pair.source))};
    describeArrival(route, pair.listener, arrival);
    losses.deliver(straight + route.detour, gains[i], arrival);
    listArrival(arrival, route.departureFor(pair.listener, pair.source), path);
  }

  path.wall_count = findings.wallCount;
  if (findings.wallCount == 0) return;
  const HeldRoute& way = findings.throughWalls;
  const float length = straight + way.detour;
  EarshotArrival allWays{kThroughWallsId, EARSHOT_ARRIVAL_TRANSMITTED, 1, 0,
                         toC(way.headingFor(pair.listener, pair.source))};
  path.transmitted = allWays;
  losses.deliver(length, way.alone().gainAt(length, straight, losses), path.transmitted);
  losses.deliver(length, way.gainAt(length, straight, losses), allWays);
  listArrival(allWays, way.departureFor(pair.listener, pair.source), path);
}

}  // namespace earshot
