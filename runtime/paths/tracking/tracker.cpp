#include "runtime/paths/tracking/tracker.h"

namespace earshot {
namespace {

/// Metres in one update, and from where the move before would have led.
constexpr float kJump = 2;
/// Metres a second. Above it the slew limits rise in proportion.
constexpr float kWalkingPace = 2;
/// After a door has moved, the limits are so many times higher until the change has been heard.
constexpr float kHurry = 6;
/// Seconds. The same goes for what has not settled by then: a half turn takes 0.4 s at walking limits.
constexpr float kStillBeforeHurry = 0.105F;
/// An update of waiting counts as much as being this many dB louder.
constexpr float kDecibelsPerWait = 3;
/// Sources this close, in metres, may share a search.
constexpr double kLendingReach = 1.5;

void beginUpdate(Tracker::End& end, float seconds) {
  const Vec3 move = end.isNew ? Vec3{} : end.position - end.before;
  end.step = static_cast<float>(std::min(length(move), 1e9));
  end.hasJumped = end.isNew || (end.step > kJump && distance(move, end.move) > kJump);
  end.move = move;
  end.stillFor = end.step > 0 || end.isNew ? 0 : end.stillFor + seconds;
  end.before = end.position;
  end.isNew = end.isPlaced = false;
}

float staggerOf(uint32_t source) { return static_cast<float>(source * 0x9E3779B9U >> 24) / 256; }

}  // namespace

Tracker::Tracker(const World& world, const EarshotTrackerConfig& config, const EarshotSolverConfig& solver,
                 Memory* memory)
    : world_(world),
      router_(world.scene(), solver, memory),
      losses_(solver),
      levelRate_(config.level_rate),
      turnRate_(config.turn_rate),
      sources_(config.max_sources, memory),
      listeners_(config.max_listeners, memory),
      pairs_(sources_.size() * listeners_.size(), memory),
      turns_(memory),
      activeSources_(memory),
      rivals_{Route(memory), Route(memory)} {
  turns_.reserve(pairs_.size());
  activeSources_.reserve(sources_.size());
}

template <class Visit>
void Tracker::forEachPair(Visit visit) {
  for (uint32_t listener = 0; listener < listeners_.size(); ++listener) {
    if (!listeners_[listener].isActive) continue;
    for (const uint32_t source : activeSources_) visit(listener, source);
  }
}

uint64_t Tracker::update(float seconds, uint64_t budget) {
  activeSources_.clear();
  for (uint32_t source = 0; source < sources_.size(); ++source) {
    if (!sources_[source].isActive) continue;
    activeSources_.push_back(source);
    beginUpdate(sources_[source], seconds);
  }
  for (End& listener : listeners_) {
    if (listener.isActive) beginUpdate(listener, seconds);
  }

  WorldViews views(world_);
  const uint64_t stream = world_.streamRevision();
  uint64_t work = 0;
  turns_.clear();
  forEachPair([&](uint32_t listener, uint32_t source) {
    Pair& pair = pairOf(listener, source);
    const End &ear = listeners_[listener], &origin = sources_[source];
    ++pair.record.age;
    pair.record.ageSeconds += seconds;
    if (ear.hasJumped || origin.hasJumped) pair.heard.restart();
    if (!pair.heard.isStarted()) {
      work += search(views, listener, source);
      return;
    }
    noteChanges(pair, ear, origin, stream != seenStream_);
    if (!pair.record.isDue(pair.heard, ear.position, origin.position, std::min(ear.stillFor, origin.stillFor),
                           staggerOf(source)))
      return;
    const float level =
        10 * std::log10(std::max(pair.heard.loudestPower() * origin.loudness * origin.loudness, 1e-12F));
    turns_.push_back({level + kDecibelsPerWait * static_cast<float>(pair.record.waited++), listener, source});
  });
  seenRevision_ = world_.revision();
  seenStream_ = stream;

  // At least one turn is served whatever new sources took, so that none starves.
  std::make_heap(turns_.begin(), turns_.end());
  for (bool isFirst = true; !turns_.empty() && (isFirst || work < budget); isFirst = false) {
    std::pop_heap(turns_.begin(), turns_.end());
    const Turn turn = turns_.back();
    turns_.pop_back();
    if (pairOf(turn.listener, turn.source).record.waited == 0) continue;
    work += search(views, turn.listener, turn.source);
    lendFindings(views.open(), turn.listener, turn.source);
  }

  forEachPair([&](uint32_t listener, uint32_t source) {
    advance(pairOf(listener, source), listeners_[listener], sources_[source], seconds);
  });
  return work;
}

void Tracker::noteChanges(Pair& pair, const End& listener, const End& source, bool hasStreamed) {
  pair.record.isOutdated |= hasStreamed && pair.heard.status() == RouteStatus::kNotLoaded;
  if (seenRevision_ == world_.revision()) return;
  // Past a door that is ajar, a much longer route may be the louder one.
  const double longest =
      isAudible(pair.heard.status()) && !pair.record.metAjarThing
          ? pair.heard.mainRoute().lengthFor(listener.position, source.position) + 2 * kRivalMargin
          : router_.longest();
  pair.record.isOutdated |= world_.hasChangedNear(seenRevision_, listener.position, source.position, longest);
}

const Placement& Tracker::placementOf(const LevelView& view, End& end) {
  if (!std::exchange(end.isPlaced, true)) end.placement = router_.place(view, end.position);
  return end.placement;
}

uint64_t Tracker::search(WorldViews& views, uint32_t listener, uint32_t source) {
  const LevelView& view =
      views.routeLoudest(router_, losses_, placementOf(views.open(), listeners_[listener]),
                         placementOf(views.open(), sources_[source]));
  const Route& route = router_.lastRoute();
  findings_.status = route.status;
  findings_.routeCount = 0;
  if (isAudible(route.status)) {
    const size_t rivals = router_.findRivals(view, kRivalMargin, rivals_);
    findings_.routeCount = 1 + rivals;
    const MissWatch watch(view);
    for (size_t i = 0; i <= rivals; ++i) {
      const std::span<const Vec3> points = (i == 0 ? route : rivals_[i - 1]).points;
      HeldRoute& held = findings_.routes[i] =
          HeldRoute(points, listeners_[listener].position, sources_[source].position);
      held.edges = losses_.pastDetour(held.detour);
      held.occluders = gainPastOccluders(world_, view, points);
      if (!held.isDirect) held.opening = measureOpening(view, points[0], held.first, held.second);
    }
    if (watch.hasMissed()) findings_ = {.status = RouteStatus::kNotLoaded};
  }
  findings_.work = static_cast<uint32_t>(route.work);
  findings_.metAjarThing = views.metAjarThing();
  hand(view, listener, source, false);
  return route.work;
}

/// Sources that stand close together, far behind their last corner, are heard by the same routes.
void Tracker::lendFindings(const LevelView& view, uint32_t listener, uint32_t lender) {
  const End &ear = listeners_[listener], &from = sources_[lender];
  const bool isSealed = findings_.status == RouteStatus::kBlocked;
  const HeldRoute& main = findings_.routes[0];
  if (ear.step == 0 || from.placement.kind > Placement::kMoved || !world_.scene().hasVoxels()) return;
  if (!isSealed && findings_.status != RouteStatus::kDiffracted) return;
  const double detour = main.lengthFor(ear.position, from.position) - distance(ear.position, from.position);
  const double reach = isSealed ? 4 * kLendingReach
                                : std::min({kLendingReach, detour, distance(main.last, from.position) / 3});
  for (const uint32_t source : activeSources_) {
    const Pair& pair = pairOf(listener, source);
    const Vec3 apart = sources_[source].position - from.position;
    if (dot(apart, apart) > reach * reach || pair.record.age == 0 || pair.heard.status() != findings_.status)
      continue;
    const Placement& borrower = placementOf(view, sources_[source]);
    if (borrower.kind > Placement::kMoved ||
        firstHit(view, from.placement.point, borrower.point).end != RayEnd::kReached)
      continue;
    hand(view, listener, source, true);
  }
}

void Tracker::hand(const LevelView& view, uint32_t listener, uint32_t source, bool isBorrowed) {
  const End &ear = listeners_[listener], &origin = sources_[source];
  const MissWatch watch(view);
  const Transmission walls = router_.transmit(view, findings_.status, ear.placement, origin.placement);
  findings_.wallCount = walls.walls;
  findings_.throughWalls.occluders = walls.gain;
  if (watch.hasMissed()) findings_ = {.status = RouteStatus::kNotLoaded};
  Pair& pair = pairOf(listener, source);
  pair.heard.adopt(findings_, ear.position, origin.position);
  const bool isHurried = pair.record.isOutdated || pair.record.isHurried;
  pair.record = {ear.position, origin.position};
  pair.record.metAjarThing = findings_.metAjarThing;
  pair.record.work = findings_.work;
  pair.record.isHurried = isHurried;
  pair.record.isBorrowed = isBorrowed;
}

void Tracker::advance(Pair& pair, const End& listener, const End& source, float seconds) {
  const float step = listener.step + source.step;
  float allowance = std::max({seconds, step / kWalkingPace, 1e-6F});
  if (pair.record.isHurried || std::min(listener.stillFor, source.stillFor) > kStillBeforeHurry)
    allowance *= kHurry;
  if (step == 0 && pair.heard.isSettled()) return;
  // Within a metre, walking alone changes the level and the direction faster than the limits.
  const Vec3 apart = source.position - listener.position;
  if (dot(apart, apart) < 1) allowance /= std::max(static_cast<float>(dot(apart, apart)), 0.01F);
  pair.heard.advance(listener.position, source.position, losses_,
                     {levelRate_ * allowance, turnRate_ * allowance});
  pair.record.isHurried &= !pair.heard.isSettled();
}

bool Tracker::report(uint32_t listener, uint32_t source, EarshotTracked& tracked) const {
  if (listener >= listeners_.size() || source >= sources_.size()) return false;
  const End &ear = listeners_[listener], &origin = sources_[source];
  const Pair& pair = pairs_[listener * sources_.size() + source];
  if (!ear.isActive || !origin.isActive || ear.isNew || origin.isNew) return false;
  pair.heard.report(ear.before, losses_, tracked);
  tracked.age = pair.record.age;
  tracked.age_seconds = pair.record.ageSeconds;
  tracked.is_exact = !pair.record.isOutdated && !pair.record.isBorrowed &&
                     pair.record.listener == ear.before && pair.record.source == origin.before;
  return true;
}

}  // namespace earshot
