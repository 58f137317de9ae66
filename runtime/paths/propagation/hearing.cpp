#include "runtime/paths/propagation/hearing.h"

namespace earshot {

void Hearing::start(const HeardPair& pair, const LossModel& losses) {
  pair_ = pair;
  losses_ = &losses;
  heardCount_ = 0;
  isAnswer_ = false;
  findings_ = {.status = pair.status};
}

float Hearing::powerOf(const HeldRoute& route) const {
  const auto straight = static_cast<float>(distance(pair_.listener, pair_.source));
  const float length = straight + route.detour;
  return earshot::powerOf(route.gainAt(length, straight, *losses_), length);
}

bool Hearing::hear(const World& world, const LevelView& view, const Route& route) {
  const MissWatch watch(view);
  HeldRoute held(route.points, pair_.listener, pair_.source);
  held.edges = losses_->pastDetour(held.detour);
  held.occluders = gainPastOccluders(world, view, route.points);
  if (!held.isDirect) held.opening = measureOpening(view, route.points[0], held.first, held.second);
  if (watch.hasMissed()) findings_.status = RouteStatus::kNotLoaded;
  for (const MovingThing& thing : world.things()) {
    findings_.metAjarThing |=
        heardCount_ == 0 && thing.isAjar() && thing.isCrossedBy(route.points, view.level().voxelSize);
  }
  keep(held);
  return true;
}

void Hearing::keep(const HeldRoute& route) {
  isAnswer_ = heardCount_ == 0;
  if (heardCount_ == kMostHeard) return;
  heard_[heardCount_++] = route;
  if (!findings_.metAjarThing || powerOf(route) <= powerOf(heard_[0])) return;
  std::swap(heard_[0], heard_[heardCount_ - 1]);
  findings_.status = route.isDirect ? RouteStatus::kDirect : RouteStatus::kDiffracted;
  isAnswer_ = true;
}

double Hearing::longestWanted() const {
  if (heardCount_ == 0 || heardCount_ == kMostHeard) return 0;
  if (findings_.metAjarThing) return pair_.longest;
  return heard_[0].isDirect ? 0 : heard_[0].lengthFor(pair_.listener, pair_.source) + kRivalMargin;
}

bool Hearing::wantsRouteThroughDoors(const World&) const { return false; }

bool Hearing::hearThroughDoors(const World&, const LevelView&, const Route&) { return true; }

void Hearing::chooseRoutes() {
  findings_.routeCount = std::min(heardCount_, kMostRoutes);
  std::copy_n(heard_.begin(), findings_.routeCount, findings_.routes.begin());
}

bool Hearing::finish(const World&, const LevelView& view) {
  const MissWatch watch(view);
  chooseRoutes();
  const bool isOnGrid = std::max(pair_.ear.kind, pair_.origin.kind) != Placement::kOffTheGrid;
  if (findings_.status != RouteStatus::kDirect && isOnGrid &&
      distance(pair_.ear.point, pair_.origin.point) <= pair_.longest) {
    const Transmission walls = transmitThroughWalls(view, pair_.ear.point, pair_.origin.point);
    findings_.wallCount = walls.walls;
    findings_.throughWalls.occluders = walls.gain;
  }
  if (watch.hasMissed() || findings_.status == RouteStatus::kNotLoaded)
    findings_ = {.status = RouteStatus::kNotLoaded};
  return true;
}

}  // namespace earshot
