#include "runtime/paths/tracking/tracker.h"

namespace earshot {
namespace {

/// Metres a second. Above it the slew limits rise in proportion.
constexpr float kWalkingPace = 2;
/// After a door has moved, the limits are so many times higher until the change has been heard: a shut door's
/// 25 dB then take under 0.1 s.
constexpr float kHurry = 6;
/// Seconds. The same goes for what has not settled by then: a half turn takes 0.4 s at walking limits.
constexpr float kStillBeforeHurry = 0.105F;
/// What is still fading this much later goes so many times quicker again. Past two doors and a corner a step
/// can change a band by 50 dB, and a halt should have settled in 0.2 s.
constexpr float kSecondsOfEvenHurry = 0.03F, kLastHurry = 8;
/// An update of waiting counts as much as being this many dB louder, so a source 60 dB down waits 20 at most.
constexpr float kDecibelsPerWait = 3;
/// An estimate may be wrong by this much, where an old answer is seldom wrong by a tenth of it.
constexpr float kDecibelsForEstimate = 30;
/// Searches get this much whatever else the update has to do, so that no budget stops them for good.
constexpr uint64_t kLeastTicksForSearches = 100 * kTicksPerWork;
constexpr uint64_t kTicksPerMovingPair = 30;

/// From 0 to 1, by the golden ratio, which keeps neighbouring numbers far apart.
float staggerOf(uint32_t source) { return static_cast<float>(source * 0x9E3779B9U >> 24) / 256; }

}  // namespace

Tracker::Tracker(const World& world, const EarshotTrackerConfig& config, const EarshotSolverConfig& solver,
                 Memory* memory)
    : world_(&world),
      inquiry_(world.scene(), solver, memory),
      levelRate_(config.level_rate),
      turnRate_(config.turn_rate),
      sources_(config.max_sources, memory),
      listeners_(config.max_listeners, memory),
      pairs_(sources_.size() * listeners_.size(), memory),
      turns_(memory),
      activeSources_(memory) {
  turns_.reserve(pairs_.size());
  activeSources_.reserve(sources_.size());
}

template <class Visit>
void Tracker::forEachPair(Visit visit) {
  for (uint32_t listener = 0; listener < listeners_.size(); ++listener) {
    if (!listeners_[listener].isActive) continue;
    for (const uint32_t source : activeSources_) visit(PairId{listener, source});
  }
}

void Tracker::setWorld(const World& world) {
  const std::optional<CellBox> difference = world.differenceFrom(*world_);
  forEachPair([&](PairId id) {
    noteChanges(id, true);
    SearchRecord& record = pairOf(id).record;
    record.isOutdated |= difference && world.mayLieOnPath(*difference, record.listener, record.source,
                                                          record.longestThatMatters);
  });
  if (search_) {
    search_->isOfAnotherWorld |= difference || search_->revision != world_->revision();
    search_->revision = world.revision();
  }
  world_ = &world;
  seenRevision_ = world.revision();
}

uint64_t Tracker::update(float seconds, uint64_t budget) {
  isBudgeted_ = budget < kEndlessTicks / kTicksPerWork;
  const uint64_t allowance = isBudgeted_ ? budget * kTicksPerWork : kEndlessTicks;
  spent_ = 0;
  seconds_ = seconds;
  beginUpdate(seconds);
  const uint64_t stream = world_->streamRevision();
  forEachPair([&](PairId id) { review(id, seconds, stream != seenStream_); });
  seenRevision_ = world_->revision();
  seenStream_ = stream;

  limit_ = std::max(allowance, spent_ + kLeastTicksForSearches);
  turns_.clear();
  forEachPair([&](PairId id) {
    if (!pairOf(id).heard.isStarted()) estimate(id, isBudgeted_ && spent_ < limit_);
    queueIfDue(id);
  });
  serveTurns();
  forEachPair([&](PairId id) { advance(id, seconds); });
  return (spent_ + kTicksPerWork - 1) / kTicksPerWork;
}

void Tracker::beginUpdate(float seconds) {
  activeSources_.clear();
  for (uint32_t source = 0; source < sources_.size(); ++source) {
    if (!sources_[source].isActive) continue;
    activeSources_.push_back(source);
    sources_[source].beginUpdate(seconds);
  }
  for (End& listener : listeners_) {
    if (listener.isActive) listener.beginUpdate(seconds);
  }
  if (!search_) return;
  ++search_->updates;
  search_->seconds += seconds;
  const auto isGone = [](const End& end) { return !end.isActive || end.hasJumped; };
  if (isGone(listeners_[search_->id.listener]) || isGone(sources_[search_->id.source])) search_.reset();
}

void Tracker::review(PairId id, float seconds, bool hasStreamed) {
  Pair& pair = pairOf(id);
  const End &ear = listeners_[id.listener], &origin = sources_[id.source];
  ++pair.record.age;
  pair.record.ageSeconds += seconds;
  if (ear.hasJumped || origin.hasJumped) pair.heard.restart();
  if (!pair.heard.isStarted()) {
    spent_ += 2 * kTicksPerMovingPair;
    return;
  }
  noteChanges(id, hasStreamed);
  if (!pair.heard.isSettled()) spent_ += kTicksPerFade;
  if (ear.step + origin.step > 0) spent_ += kTicksPerMovingPair;
}

void Tracker::noteChanges(PairId id, bool hasStreamed) {
  Pair& pair = pairOf(id);
  pair.record.isOutdated |= hasStreamed && pair.heard.status() == RouteStatus::kNotLoaded;
  if (seenRevision_ == world_->revision() || pair.record.isOutdated) return;
  spent_ += std::min<uint64_t>(world_->revision() - seenRevision_, kTicksPerMovingPair);
  const Vec3 listener = listeners_[id.listener].position, source = sources_[id.source].position;
  const double longest = pair.record.longestThatMatters + pair.record.movedSince(listener, source);
  pair.record.isOutdated = world_->hasChangedNear(seenRevision_, listener, source, longest);
}

void Tracker::queueIfDue(PairId id) {
  Pair& pair = pairOf(id);
  const End &ear = listeners_[id.listener], &origin = sources_[id.source];
  if (search_ && search_->id == id) return;
  if (!pair.record.isDue(pair.heard, ear.position, origin.position, std::min(ear.stillFor, origin.stillFor),
                         staggerOf(id.source)))
    return;
  const float power = pair.record.isEstimate ? pair.record.estimatedPower : pair.heard.loudestPower();
  const float level = 10 * std::log10(std::max(power * origin.loudness * origin.loudness, 1e-12F));
  const float urgency = kDecibelsPerWait * static_cast<float>(pair.record.waited++) +
                        (pair.record.isEstimate ? kDecibelsForEstimate : 0);
  turns_.push_back({level + urgency, id});
}

void Tracker::advance(PairId id, float seconds) {
  Pair& pair = pairOf(id);
  const End &listener = listeners_[id.listener], &source = sources_[id.source];
  const float step = listener.step + source.step;
  if (step == 0 && pair.heard.isSettled()) return;
  float allowance = std::max({seconds, step / kWalkingPace, 1e-6F});
  const float lateBy = std::min(listener.stillFor, source.stillFor) - kStillBeforeHurry;
  if (pair.record.isHurried || lateBy > 0) allowance *= kHurry;
  if (lateBy > kSecondsOfEvenHurry) allowance *= kLastHurry;
  // Within a metre, walking alone changes the level and the direction faster than the limits.
  const Vec3 apart = source.position - listener.position;
  if (dot(apart, apart) < 1) allowance /= std::max(static_cast<float>(dot(apart, apart)), 0.01F);
  pair.heard.advance(listener.position, source.position, inquiry_.losses(),
                     {levelRate_ * allowance, turnRate_ * allowance});
  pair.record.isHurried &= !pair.heard.isSettled();
}

bool Tracker::report(uint32_t listener, uint32_t source, EarshotTracked& tracked) const {
  if (listener >= listeners_.size() || source >= sources_.size()) return false;
  const End &ear = listeners_[listener], &origin = sources_[source];
  const Pair& pair = pairs_[listener * sources_.size() + source];
  if (!ear.isActive || !origin.isActive || ear.isNew || origin.isNew) return false;
  pair.heard.report(ear.before, inquiry_.losses(), tracked);
  const SearchRecord& record = pair.record;
  tracked.age = record.age;
  tracked.age_seconds = record.ageSeconds;
  tracked.is_estimate = record.isEstimate;
  tracked.is_exact = !record.isEstimate && !record.isOutdated && !record.isRough &&
                     record.listener == ear.before && record.source == origin.before;
  return true;
}

}  // namespace earshot
