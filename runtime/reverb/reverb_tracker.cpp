#include "runtime/reverb/reverb_tracker.h"

#include <utility>

namespace earshot {
namespace {

/// The work of an update, in ticks: a quarter of a millisecond, or more if updates come less than 60 a
/// second.
constexpr double kReverbTicksPerUpdate = 24000, kReverbTicksPerSecond = 60 * kReverbTicksPerUpdate;
/// Metres. An end is looked at again when it has moved this far, or has come to rest.
constexpr double kListenerStride = 0.15, kSourceStride = 0.4, kReverbJump = 2;
constexpr uint32_t kUpdatesToRest = 2;
/// A change of the world is heard within this many seconds, however great.
constexpr float kSecondsOfAChange = 0.25F;
/// So soon after a jump, a step from the draft to the full answer is heard as a part of that jump.
constexpr float kSecondsOfAJump = 0.2F;

/// The most that a level moves in an update: under half a decibel at 60 updates a second or more.
float levelStepOf(float seconds) { return std::max(std::min(48 * seconds, 0.48F), 28.8F * seconds); }

void glideReverb(EarshotReverb& heard, const EarshotReverb& wanted, float seconds, bool hurries) {
  // From here down nothing is heard to jump.
  constexpr float kFloorDb = -70;
  const float step = levelStepOf(seconds), share = std::min(seconds * 25, 1.0F);
  const bool wasSilent = heard.decay_s[1] == 0;
  for (int band = 0; band < kBandCount; ++band) {
    const float from = std::max(heard.level_db[band], kFloorDb),
                gap = std::max(wanted.level_db[band], kFloorDb) - from;
    const float most =
        hurries ? std::max(step, std::abs(gap) * std::min(seconds * 4 / kSecondsOfAChange, 1.0F)) : step;
    heard.level_db[band] =
        std::abs(gap) <= most ? wanted.level_db[band] : from + std::clamp(gap, -most, most);
  }
  // What fades out keeps its character.
  if (wanted.decay_s[1] == 0) {
    if (std::ranges::max(heard.level_db) <= EARSHOT_REVERB_SILENT_DB) heard = kNoReverb;
    return;
  }
  const auto approach = [&](auto& value, auto target) {
    const bool isThere = wasSilent || std::abs(target - value) < 1e-4;
    value = isThere ? target : value + (target - value) * share;
  };
  for (int band = 0; band < kBandCount; ++band) approach(heard.decay_s[band], wanted.decay_s[band]);
  approach(heard.from.x, wanted.from.x);
  approach(heard.from.y, wanted.from.y);
  approach(heard.from.z, wanted.from.z);
  approach(heard.delay_s, wanted.delay_s);
}

}  // namespace

void ReverbTracker::End::moveTo(std::optional<Vec3> to) {
  const Vec3 move = to && position ? *to - *position : Vec3{};
  const bool hasJumped = length(move) > kReverbJump && distance(move, lastMove) > length(move) / 2;
  if (!to || !position || hasJumped) isKnown = isBegun = false;
  stillFor = move == Vec3{} ? stillFor + (stillFor < kUpdatesToRest ? 1 : 0) : 0;
  lastMove = move;
  position = to;
}

ReverbTracker::ReverbTracker(const World& world, const Bands& air, size_t listeners, size_t sources,
                             Memory* memory)
    : world_(&world),
      model_(world.scene(), air, memory),
      solver_(world.scene(), model_, memory),
      survey_(kSourceRays, memory),
      fields_(memory),
      listeners_(listeners, memory),
      sources_(sources, memory),
      glimpses_(sources * kSourceRays, memory),
      pairs_(listeners * sources, memory),
      spareField_(listeners) {
  fields_.reserve(listeners + 1);
  for (size_t i = 0; i <= listeners; ++i) fields_.emplace_back(memory);
  for (size_t i = 0; i < listeners; ++i) listeners_[i].field = i;
}

bool ReverbTracker::isStale(const End& end, double stride, double reach) const {
  if (!end.position || !end.isKnown) return end.position.has_value();
  const double moved = distance(*end.position, end.seenFrom);
  return moved > stride || (moved > 0 && end.stillFor >= kUpdatesToRest) ||
         end.streamed != world_->streamRevision() || end.swaps != worldSwaps_ ||
         world_->hasChangedNear(end.revision, *end.position, *end.position, reach);
}

void ReverbTracker::begin(End& end) const {
  end.isChanged = end.isKnown && (end.revision != world_->revision() || end.swaps != worldSwaps_);
  end.swaps = worldSwaps_;
  end.seenFrom = *end.position;
  end.revision = world_->revision();
  end.streamed = world_->streamRevision();
  end.isBegun = true;
}

void ReverbTracker::solveListeners(const ReverbView& view, uint64_t until, bool onlyUnknown) {
  for (size_t tried = 0; tried <= listeners_.size() && view.level().spent() < until; ++tried) {
    Listener& listener = listeners_[listenerInHand_];
    Field& field = fields_[spareField_];
    const bool isWanted =
        onlyUnknown ? listener.isWaiting() : listener.isBegun || isStale(listener, kListenerStride, 1e9);
    if (isWanted) {
      if (!listener.isBegun) {
        begin(listener);
        // After a jump a draft is heard sooner. The whole solve is then due at once.
        const bool isDraft = !listener.isKnown && until != UINT64_MAX;
        if (isDraft) listener.streamed = ~world_->streamRevision();
        solver_.start(view, *listener.position, field, isDraft);
      }
      if (!solver_.advance(view, field, until)) return;
      if (!listener.isKnown) listener.outdoors = field.outdoors;
      std::swap(listener.field, spareField_);
      listener.isKnown = true;
      listener.hasDraft = solver_.isDraft();
      ++listener.serial;
    } else if (listener.isBegun) {
      listener.streamed = ~world_->streamRevision();  // Its turn is taken away, so it is due again.
    }
    listener.isBegun = false;
    listenerInHand_ = (listenerInHand_ + 1) % listeners_.size();
  }
}

void ReverbTracker::surveySources(const ReverbView& view, uint64_t until, bool onlyUnknown) {
  // A change further from a source than half of this fills too little of its view to matter.
  constexpr double kReachOfAChange = 40;
  for (size_t tried = 0; tried < sources_.size() && view.level().spent() < until; ++tried) {
    Source& source = sources_[sourceInHand_];
    const bool isWanted =
        onlyUnknown ? source.isWaiting() : source.isBegun || isStale(source, kSourceStride, kReachOfAChange);
    if (isWanted) {
      if (!source.isBegun) {
        begin(source);
        survey_.start(view, *source.position);
      }
      while (!survey_.advance(view)) {
        if (view.level().spent() >= until) return;
      }
      std::ranges::copy(survey_.glimpses(),
                        std::span(glimpses_).subspan(sourceInHand_ * kSourceRays).begin());
      source.glimpseCount = survey_.glimpses().size();
      source.point = survey_.point();
      source.isKnown = true;
      ++source.serial;
    } else if (source.isBegun) {
      source.streamed = ~world_->streamRevision();
    } else if (!onlyUnknown) {
      source.revision = world_->revision();
    }
    source.isBegun = false;
    sourceInHand_ = (sourceInHand_ + 1) % sources_.size();
  }
}

void ReverbTracker::answerPairs(const ReverbView& view, uint64_t until, bool onlyFresh) {
  for (size_t tried = 0; tried < pairs_.size() && view.level().spent() < until; ++tried) {
    const size_t index = std::exchange(nextPair_, (nextPair_ + 1) % pairs_.size()),
                 number = index % sources_.size();
    const Listener& listener = listeners_[index / sources_.size()];
    const Source& source = sources_[number];
    Pair& pair = pairs_[index];
    const bool isNewField = pair.listenerSerial != listener.serial;
    if (!listener.isKnown || !source.isKnown || (onlyFresh && !pair.isFresh) ||
        (!isNewField && pair.sourceSerial == source.serial))
      continue;
    pair.wanted = fields_[listener.field].hear(
        view, source.point, std::span(glimpses_).subspan(number * kSourceRays, source.glimpseCount));
    if (!pair.isAnswered || (pair.isFresh && pair.sinceJump <= kSecondsOfAJump)) pair.heard = pair.wanted;
    pair.isAnswered = true;
    pair.isFresh = pair.isFresh && listener.hasDraft;
    if (isNewField && listener.isChanged) pair.hurryFor = 2 * kSecondsOfAChange;
    pair.listenerSerial = listener.serial;
    pair.sourceSerial = source.serial;
  }
}

void ReverbTracker::glide(float seconds) {
  for (Pair& pair : pairs_) {
    glideReverb(pair.heard, pair.wanted, seconds, pair.hurryFor > 0);
    pair.hurryFor = std::max(pair.hurryFor - seconds, 0.0F);
    pair.sinceJump += seconds;
  }
  for (Listener& listener : listeners_) {
    const float most = seconds / kSecondsOfAChange;
    if (listener.isKnown)
      listener.outdoors += std::clamp(fields_[listener.field].outdoors - listener.outdoors, -most, most);
  }
}

bool ReverbTracker::isBehind() const {
  for (size_t index = 0; index < pairs_.size(); ++index) {
    if (pairs_[index].isFresh && listeners_[index / sources_.size()].position &&
        sources_[index % sources_.size()].position)
      return true;
  }
  return std::ranges::any_of(listeners_, &End::isWaiting);
}

/// Answers are cheap and come first. Sources get a third of the rest, and either side what the other leaves.
void ReverbTracker::work(const ReverbView& view, uint64_t until) {
  const auto part = [&](uint64_t divisor) {
    return view.level().spent() + (until - std::min(until, view.level().spent()) + divisor - 1) / divisor;
  };
  answerPairs(view, part(2), false);
  surveySources(view, part(3), false);
  solveListeners(view, until, false);
  answerPairs(view, until, false);
  surveySources(view, until, false);
}

uint64_t ReverbTracker::follow(float seconds, std::optional<uint64_t> most) {
  const ReverbView view(*world_, model_);
  for (size_t index = 0; index < pairs_.size(); ++index) {
    const End &listener = listeners_[index / sources_.size()], &source = sources_[index % sources_.size()];
    Pair& pair = pairs_[index];
    if (!listener.position || !source.position) pair = {};
    if (listener.isKnown && source.isKnown) continue;
    pair.isFresh = true;
    if (std::exchange(pair.isAnswered, false)) pair.sinceJump = 0;
  }
  view.level().spend(2 * pairs_.size());
  if (most && !isBehind()) *most /= 2;
  const auto pace = static_cast<uint64_t>(std::max(kReverbTicksPerUpdate, kReverbTicksPerSecond * seconds));
  const uint64_t until = std::max(std::min(pace, most.value_or(pace)), view.level().spent() + 1);
  if (!most) {
    if (std::ranges::any_of(listeners_, &End::isWaiting)) solveListeners(view, UINT64_MAX, true);
    if (std::ranges::any_of(sources_, &End::isWaiting)) surveySources(view, UINT64_MAX, true);
    answerPairs(view, UINT64_MAX, true);
  }
  work(view, until);
  return view.level().spent();
}

uint64_t ReverbTracker::catchUp(uint64_t most) {
  if (!isBehind()) return 0;
  const ReverbView view(*world_, model_);
  work(view, most);
  return view.level().spent();
}

}  // namespace earshot
