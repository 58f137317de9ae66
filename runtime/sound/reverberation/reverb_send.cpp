#include "runtime/sound/reverberation/reverb_send.h"

#include <cassert>
#include <utility>

namespace earshot {
namespace {

/// Seconds by which the path's delay may change before the reverb follows. Reflections come from all sides,
/// so they have no one Doppler shift, and a held delay is nearer the truth than a swept one.
constexpr double kTravelSlack = 0.005;
/// Quanta by which the reverb's delay may be off before it moves. Above a half, it does not go to and fro.
constexpr double kDelaySlack = 1;

/// A straight fade of this many quanta is about as quick as a voice's glide.
uint16_t fadeQuanta(const VoiceContext& context) { return static_cast<uint16_t>(1 + 1 / context.rate); }

/// Frames. With no arrival, nothing says how far the source is.
std::optional<double> firstArrivalDelay(const AimingRules& rules, const SoundState& state) {
  if (!state.sound.delay) return 0;
  if (state.sound.arrival_count == 0) return std::nullopt;
  double frames = rules.longestDelay;
  for (uint32_t i = 0; i < state.sound.arrival_count; ++i)
    frames = std::min(frames, state.arrivals[i].distance * rules.framesPerMetre);
  return frames;
}

}  // namespace

void ReverbSend::stop() {
  isSounding_ = false;
  isStale_ = true;
  feedCount_ = 0;
}

void ReverbSend::read(const VoiceContext& context, const AimingRules& rules, const SoundState& state,
                      const SourceTape& tape, float* out) {
  const std::optional<double> wanted = firstArrivalDelay(rules, state);
  const bool hasMoved =
      wanted && std::abs(*wanted - static_cast<double>(travel_)) > kTravelSlack * rules.sampleRate;
  if (wanted && feedCount_ == 0) {
    travel_ = static_cast<size_t>(*wanted);
    travelFadeLeft_ = 0;
  } else if (hasMoved && travelFadeLeft_ == 0) {
    oldTravel_ = std::exchange(travel_, static_cast<size_t>(*wanted));
    travelFadeLeft_ = fadeQuanta(context);
  }
  tape.readWhole(travel_, out);
  if (travelFadeLeft_ == 0) return;
  Quantum old;
  tape.readWhole(oldTravel_, old.data());
  const int framesLeft = travelFadeLeft_-- * kQuantum;
  const float step = 1 / static_cast<float>(fadeQuanta(context) * kQuantum);
  for (int i = 0; i < kQuantum; ++i) out[i] += (old[i] - out[i]) * step * static_cast<float>(framesLeft - i);
}

/// `taken` has a bit for each feed that the aim uses already.
size_t ReverbSend::findOrAdd(const Feed& wanted, uint32_t taken) {
  for (size_t i = 0; i < feedCount_; ++i) {
    const Feed& feed = feeds_[i];
    if (feed.reverberator == wanted.reverberator && feed.band == wanted.band && feed.delay == wanted.delay)
      return i;
  }
  size_t place = feedCount_;
  if (feedCount_ < kMostFeeds) {
    ++feedCount_;
  } else {
    // With none free, the quietest of those that are fading out is cut short.
    for (size_t i = 0; i < feedCount_; ++i) {
      const bool isTaken = (taken >> i & 1) != 0;
      if (!isTaken && (place == feedCount_ || feeds_[i].gain < feeds_[place].gain)) place = i;
    }
  }
  assert(place < kMostFeeds);
  feeds_[place] = wanted;
  return place;
}

void ReverbSend::aim(const VoiceContext& context, const AimingRules& rules, ReverbBank& bank,
                     const ReverbAim& aim) {
  const uint16_t fade = fadeQuanta(context);
  uint32_t taken = 0;
  const auto send = [&](size_t decay, uint16_t band, float gain) {
    if (gain == 0) return;
    const size_t place = findOrAdd({&group_->reverberator(decay), band, delay_}, taken);
    taken |= 1U << place;
    Feed& feed = feeds_[place];
    if (!isSounding_) feed.gain = gain;
    if (std::exchange(feed.target, gain) != gain) feed.quantaLeft = fade;
  };
  if (aim.isHeard) {
    group_ = &bank.groupFor(aim.from, group_);
    const double delay =
        std::min<double>(aim.delay * rules.sampleRate / kQuantum, static_cast<double>(bank.longestDelay()));
    if (feedCount_ == 0 || std::abs(delay - delay_) > kDelaySlack)
      delay_ = static_cast<uint16_t>(std::lround(delay));
    for (uint16_t band = 0; band < kBandCount; ++band) {
      send(aim.bands[band].shorter, band, aim.bands[band].toShorter);
      send(aim.bands[band].shorter + 1, band, aim.bands[band].toLonger);
    }
  }
  for (size_t i = 0; i < feedCount_; ++i) {
    const bool isTaken = (taken >> i & 1) != 0;
    if (!isTaken && std::exchange(feeds_[i].target, 0.0F) != 0) feeds_[i].quantaLeft = fade;
  }
}

void ReverbSend::play(const VoiceContext& context, const AimingRules& rules, ReverbBank& bank,
                      const SoundState& state, const SourceTape& tape) {
  if (!state.reverb.isHeard && feedCount_ == 0) {
    isSounding_ = true;
    return;
  }
  Quantum dry;
  read(context, rules, state, tape, dry.data());
  const float energy = context.kernels.energyOf(dry.data());
  if (energy == 0) return stop();
  if (std::exchange(isStale_, false)) aim(context, rules, bank, state.reverb);
  isSounding_ = true;
  if (state.reverb.isHeard) {
    // At the lowest rate a quantum is over half of the shortest decay's time constant.
    const double fading = std::min(state.reverb.fading * kQuantum / rules.sampleRate, 0.7);
    group_->count(double{energy} * state.reverb.power, fading, state.reverb.from);
  }

  std::array<Ramp, kMostFeeds> ramps;
  const size_t count = std::exchange(feedCount_, 0);
  for (size_t i = 0; i < count; ++i) {
    Feed feed = feeds_[i];
    const float from = feed.gain;
    feed.gain = feed.quantaLeft <= 1 ? feed.target
                                     : from + (feed.target - from) / static_cast<float>(feed.quantaLeft);
    if (feed.quantaLeft > 0) --feed.quantaLeft;
    ramps[i] = {feed.reverberator->feed(feed.band, feed.delay), from, feed.gain};
    if (feed.gain != 0 || feed.target != 0) feeds_[feedCount_++] = feed;
  }
  context.kernels.addRamped(dry.data(), {ramps.data(), count});
}

}  // namespace earshot
