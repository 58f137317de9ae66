#include "runtime/paths/propagation/hearing.h"

#include <utility>

#include "runtime/paths/loudness/way_round.h"

namespace earshot {
namespace {

/// Metres longer than the shortest route. Farther ways than this are left to the reverb.
constexpr float kWidestMargin = 8;
/// In plain sight, with a loss of under a decibel, there is nothing near to go round.
constexpr float kUnhindered = 0.89F;
/// Another route is a thin screen's at best, which is this share of the detour model's amplitude.
constexpr float kBestOfDetour = 0.7F;
/// Metres: routes whose corners at both ends lie this close, and that are as long, are one.
constexpr double kSameCorner = 0.3;
/// For the arithmetic that follows the rays: an estimate.
constexpr uint64_t kTicksPerRoute = 40;

bool areOneRoute(const HeldRoute& a, const HeldRoute& b) {
  if (a.isDirect || b.isDirect) return a.isDirect == b.isDirect;
  return distance(a.first, b.first) < kSameCorner && distance(a.last, b.last) < kSameCorner &&
         std::abs(a.detour - b.detour) < kSameCorner;
}

/// An end in a prop sounds through its shell, so the way round the shell is left out.
Course courseOf(const HeardPair& pair, std::span<const Vec3> points) {
  Course course = Course::along(points);
  course.hugsVoxels = !pair.isOnMaps;
  // In metres: the voxels that an end was moved out of are no edge.
  constexpr float kOwnSurface = 0.3F;
  course.ignored = {pair.ear.kind == Placement::kMoved ? kOwnSurface : 0,
                    pair.origin.kind == Placement::kMoved ? kOwnSurface : 0};
  if (pair.ear.prop) {
    while (!course.corners.empty() && pair.ear.prop->holds(course.corners.front()))
      course.corners = course.corners.subspan(1);
    course.from = pair.listener;
  }
  if (pair.origin.prop) {
    while (!course.corners.empty() && pair.origin.prop->holds(course.corners.back()))
      course.corners = course.corners.first(course.corners.size() - 1);
    course.to = pair.source;
  }
  if (pair.ear.prop) course.ignored[0] = pair.ear.prop->depthOf(course.from, course[1]);
  if (pair.origin.prop) course.ignored[1] = pair.origin.prop->depthOf(course.to, course[course.size() - 2]);
  return course;
}

Bands gainOfShells(const HeardPair& pair) {
  if (pair.ear.prop == pair.origin.prop) return kUnweakened;
  return pair.ear.prop && pair.origin.prop ? product(kRoundALocalThing, kRoundALocalThing)
                                           : kRoundALocalThing;
}

}  // namespace

void Hearing::start(const HeardPair& pair, const LossModel& losses) {
  pair_ = pair;
  losses_ = &losses;
  heardCount_ = 0;
  inAir_ = {};
  isAnswer_ = isSurveying_ = isFinishing_ = false;
  nextSide_ = 0;
  byDoors_.walls = 0;
  findings_ = {.status = pair.status};
  // Metres: an end that could not be placed might have been moved into range.
  constexpr double kLongestMove = 1;
  if (std::max(pair.ear.kind, pair.origin.kind) == Placement::kNotLoaded &&
      pair.straight() < pair.longest + kLongestMove)
    findings_.status = RouteStatus::kNotLoaded;
}

std::optional<HeldRoute> Hearing::measure(const World& world, const LevelView& view,
                                          std::span<const Vec3> points) {
  const MissWatch watch(view);
  const Course course = courseOf(pair_, points);
  if (!std::exchange(isSurveying_, true)) survey_.start();
  std::optional<HeldRoute> held;
  if (losses_->isByDetour() || survey_.step(view, course, losses_->wavelengths())) {
    isSurveying_ = false;
    view.spend(kTicksPerRoute);
    held.emplace(course, pair_.listener, pair_.source);
    held->edges = losses_->isByDetour() ? losses_->pastDetour(held->detour) : losses_->tuned(survey_.gain());
    held->occluders = product(gainPastOccluders(world, view, points, pair_.source), gainOfShells(pair_));
    if (!held->isDirect) held->opening = measureOpening(view, course.from, held->first, held->second);
  }
  if (watch.hasMissed()) findings_.status = RouteStatus::kNotLoaded;
  return held;
}

bool Hearing::hear(const World& world, const LevelView& view, const Route& route) {
  const std::optional<HeldRoute> held = measure(world, view, route.points);
  if (!held) return false;
  for (size_t i = 0; heardCount_ == 0 && world.hasAjarThings() && i < world.things().size(); ++i) {
    const MovingThing& thing = world.things()[i];
    findings_.metAjarThing |= thing.isAjar() && thing.isCrossedBy(route.points, view.level().voxelSize);
  }
  keep(*held, findings_.metAjarThing);
  return true;
}

void Hearing::keep(const HeldRoute& route, bool mayBeAnswer) {
  isAnswer_ = false;
  const auto isAlike = [&](const HeldRoute& known) { return areOneRoute(known, route); };
  if (heardCount_ == kMostHeard || std::any_of(heard_.begin(), heard_.begin() + heardCount_, isAlike)) return;
  const Bands power = pair_.powerBy(route, *losses_);
  for (int band = 0; band < kBandCount; ++band) inAir_[band] += power[band];
  heard_[heardCount_++] = route;
  isAnswer_ = heardCount_ == 1 || (mayBeAnswer && sumOf(power) > sumOf(pair_.powerBy(heard_[0], *losses_)));
  if (!isAnswer_) return;
  std::swap(heard_[0], heard_[heardCount_ - 1]);
  if (findings_.status != RouteStatus::kNotLoaded)
    findings_.status = route.isDirect ? RouteStatus::kDirect : RouteStatus::kDiffracted;
}

double Hearing::longestWanted() const {
  if (heardCount_ == 0 || heardCount_ == kMostHeard) return 0;
  const HeldRoute& first = heard_[0];
  const float straight = pair_.straight();
  if (losses_->isByDetour()) return first.isDirect ? 0 : straight + first.detour + kRivalMargin;
  // Furniture dulls every way alike, and a curtain or a door ajar only this one.
  const bool isMuffled = first.occluders[0] < kRoundALocalThing[0] * kRoundALocalThing[0] ||
                         first.occluders[1] < kRoundALocalThing[1] * kRoundALocalThing[1];
  if (first.isDirect && first.edges[0] > kUnhindered && !isMuffled) return 0;
  float margin = kWidestMargin;
  for (; margin > kRivalMargin; margin *= 0.7F) {
    Bands best = losses_->pastDetour(first.detour + margin);
    for (float& band : best) band *= kBestOfDetour;
    // The high band of a bent route is the reverb's long before another route could match it.
    best[2] = 0;
    if (couldMatter(best, straight + first.detour + margin, inAir_)) break;
  }
  return std::min<double>(straight + first.detour + margin, pair_.longest);
}

bool Hearing::wantsRouteThroughDoors(const World& world) const {
  const LevelInfo& level = world.scene().level();
  if (losses_->isByDetour() || findings_.status == RouteStatus::kUndecided ||
      std::max(pair_.ear.kind, pair_.origin.kind) > Placement::kMoved)
    return false;
  return std::ranges::any_of(world.things(), [&](const MovingThing& thing) {
    if (!isShut(thing, level)) return false;
    const Vec3 low = thing.state.voxels.low.as<double>() * level.voxelSize,
               high = (thing.state.voxels.high + Int3{1, 1, 1}).as<double>() * level.voxelSize;
    const auto awayFrom = [&](Vec3 point) { return distance(point, lowest(highest(point, low), high)); };
    const double toSource = awayFrom(pair_.source);
    const auto length = std::max(static_cast<float>(awayFrom(pair_.listener) + toSource), pair_.straight());
    if (length > pair_.longest) return false;
    if (toSource == 0 && isMadeBy(thing, pair_.source)) return findings_.status != RouteStatus::kDirect;
    return findings_.status != RouteStatus::kDirect &&
           couldMatter(product(level.materials[thing.surface.material].transmission,
                               losses_->pastDetour(length - pair_.straight())),
                       length, inAir_);
  });
}

bool Hearing::hearThroughDoors(const World& world, const LevelView& view, const Route& route) {
  isAnswer_ = false;
  if (!isAudible(route.status)) return true;
  const auto isSlam = [&](const MovingThing& thing) {
    return isShut(thing, view.level()) && isMadeBy(thing, pair_.source);
  };
  const Transmission doors = transmitThroughDoors(world, route.points, pair_.source);
  if (doors.walls == 0 && std::ranges::none_of(world.things(), isSlam)) return true;
  const std::optional<HeldRoute> held = measure(world, view, route.points);
  if (!held) return false;
  if (doors.walls == 0) {
    keep(*held, true);
  } else {
    byDoors_ = {doors.walls, *held};
    byDoors_.route.occluders = product(held->occluders, doors.gain);
  }
  return true;
}

/// The way round one more side of what hides the source. True once there are no more.
bool Hearing::goRound(const World& world, const LevelView& view) {
  // Metres between the shortest route's first corner and its last, if it goes round one thing.
  constexpr double kOneThing = 3.5;
  // A route that leaves the straight line within 40 degrees of a side has gone round that side.
  constexpr double kSameSideCosine = 0.77;
  if (nextSide_ == kSidesOfAThing || findings_.status != RouteStatus::kDiffracted || heardCount_ == 0 ||
      heardCount_ == kMostHeard || losses_->isByDetour() || pair_.isOnMaps || findings_.metAjarThing ||
      distance(heard_[0].first, heard_[0].last) > kOneThing)
    return true;
  if (!isSurveying_) {
    const Vec3 line = unitOr(pair_.source - pair_.listener, kAhead);
    const Vec3 side = sideOf(pair_.ear.point, pair_.origin.point, nextSide_);
    const auto goesThatWay = [&](const HeldRoute& route) {
      const Vec3 out = route.first - pair_.ear.point;
      return dot(unitOr(out - line * dot(out, line), {}), side) > kSameSideCosine;
    };
    const MissWatch watch(view);
    const auto way = std::any_of(heard_.begin(), heard_.begin() + heardCount_, goesThatWay)
                         ? std::nullopt
                         : findWayRound(view, pair_.ear.point, pair_.origin.point, nextSide_);
    const auto isThatWay = [&](const HeldRoute& route) {
      return passesSameEdge(view, *way, route.first, route.last);
    };
    const bool isWanted = way && lengthOfLine<double>(*way) <= longestWanted() &&
                          std::none_of(heard_.begin(), heard_.begin() + heardCount_, isThatWay);
    if (watch.hasMissed()) findings_.status = RouteStatus::kNotLoaded;
    if (!isWanted) return ++nextSide_ == kSidesOfAThing;
    wayRound_ = *way;
  }
  const bool hasOneCorner = wayRound_[1] == wayRound_[2];
  const std::array withOneCorner{wayRound_[0], wayRound_[1], wayRound_[3]};
  const std::optional<HeldRoute> held = measure(
      world, view, hasOneCorner ? std::span<const Vec3>(withOneCorner) : std::span<const Vec3>(wayRound_));
  if (!held) return false;
  keep(*held, false);
  return ++nextSide_ == kSidesOfAThing;
}

void Hearing::chooseRoutes() {
  findings_.routeCount = std::min(heardCount_, kMostRoutes);
  Bands kept{};
  for (size_t place = 0; place < findings_.routeCount; ++place) {
    for (size_t other = place + 1; place > 0 && other < heardCount_ && !losses_->isByDetour(); ++other) {
      if (sumOf(pair_.powerBy(heard_[other], *losses_)) > sumOf(pair_.powerBy(heard_[place], *losses_)))
        std::swap(heard_[place], heard_[other]);
    }
    findings_.routes[place] = heard_[place];
    const Bands power = pair_.powerBy(heard_[place], *losses_);
    for (int band = 0; band < kBandCount; ++band) kept[band] += power[band];
  }
  if (heardCount_ <= kMostRoutes || losses_->isByDetour()) return;
  for (HeldRoute& route : findings_.routes) route.surplus = surplusFor(kept, inAir_);
}

bool Hearing::finish(const World& world, const LevelView& view) {
  if (!isFinishing_) {
    if (!goRound(world, view)) return false;
    isFinishing_ = true;
    chooseRoutes();
    walls_.start(inAir_, byDoors_);
  }
  const bool isOnGrid = std::max(pair_.ear.kind, pair_.origin.kind) != Placement::kOffTheGrid;
  if (findings_.status != RouteStatus::kDirect && findings_.status != RouteStatus::kNotLoaded && isOnGrid &&
      distance(pair_.ear.point, pair_.origin.point) <= pair_.longest) {
    const MissWatch watch(view);
    const bool isDone = walls_.step(world, view, pair_, *losses_);
    if (watch.hasMissed()) findings_.status = RouteStatus::kNotLoaded;
    if (!isDone) return false;
    findings_.wallCount = walls_.loudest().walls;
    findings_.throughWalls = walls_.loudest().route;
  }
  if (findings_.status == RouteStatus::kNotLoaded) findings_ = {.status = RouteStatus::kNotLoaded};
  return true;
}

}  // namespace earshot
