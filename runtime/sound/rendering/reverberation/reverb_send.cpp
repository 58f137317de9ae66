#include "runtime/sound/rendering/reverberation/reverb_send.h"

namespace earshot {
namespace {

/// Seconds by which the path's delay may change before the reverb follows. Reflections come from all sides,
/// so they have no one Doppler shift, and a held delay is nearer the truth than a swept one.
constexpr double kTravelSlack = 0.005;
/// Quanta by which the reverb's delay may be off before it moves. Above a half, it does not go to and fro.
constexpr double kDelaySlack = 1;

/// Frames, in whole halves of a quantum. With no arrival nothing says how far the source is, and it stays at
/// `last`.
uint32_t firstArrivalDelay(const AimingRules& rules, const SoundState& state, uint32_t last) {
  if (!state.sound.delay) return 0;
  double frames = state.sound.arrival_count > 0 ? rules.longestDelay : last;
  for (uint32_t i = 0; i < state.sound.arrival_count; ++i)
    frames = std::min(frames, state.arrivals[i].distance * rules.framesPerMetre);
  // Up, so that the reverb never comes first. The tape keeps that much to spare.
  return static_cast<uint32_t>(std::ceil(frames / kHalfQuantum)) * kHalfQuantum;
}

}  // namespace

void ReverbSend::Feed::send(const SourceTape& tape, SendQueue& queue) {
  SendQueue::Send& send = queue.add(route);
  send.signal = tape.halvesAt(route.travel);
  send.from = gains;
  // What is left of the way to the targets, once this quantum has gone its share.
  const float left = quantaLeft > 1 ? 1 - 1 / static_cast<float>(quantaLeft) : 0;
  SendGains next;
  for (size_t i = 0; i < kSendCount; ++i) next[i] = targets[i] + (gains[i] - targets[i]) * left;
  send.to = gains = next;
  if (quantaLeft > 0) --quantaLeft;
}

void ReverbSend::stop() {
  isSounding_ = current_.isOpen = fading_.isOpen = false;
  isStale_ = true;
}

ReverbSend::Route ReverbSend::routeFor(const AimingRules& rules, ReverbBank& bank,
                                       const SoundState& state) const {
  Route route = current_.route;
  route.shorter = state.reverb.shorter;
  route.group = static_cast<uint8_t>(bank.groupFor(state.reverb.from, route.group));
  const double travel = firstArrivalDelay(rules, state, route.travel);
  if (!current_.isOpen || std::abs(travel - route.travel) > kTravelSlack * rules.sampleRate)
    route.travel = static_cast<uint32_t>(travel);
  const double delay =
      std::min(state.reverb.delay * rules.sampleRate / kQuantum, static_cast<double>(bank.longestDelay()));
  if (!current_.isOpen || std::abs(delay - route.delay) > kDelaySlack)
    route.delay = static_cast<uint16_t>(std::lround(delay));
  return route;
}

void ReverbSend::aim(const VoiceContext& context, const AimingRules& rules, ReverbBank& bank,
                     const SoundState& state) {
  // A straight fade of this many quanta is about as quick as a voice's glide.
  const auto fade = static_cast<uint16_t>(1 + 1 / context.rate);
  const Route route = state.reverb.isHeard ? routeFor(rules, bank, state) : Route{};
  if (current_.isOpen && (!state.reverb.isHeard || route != current_.route)) {
    // One fade ends before the next starts.
    if (fading_.isOpen) return;
    fading_ = {current_.route, fade, true, current_.gains, {}};
    current_.isOpen = false;
  }
  isStale_ = false;
  if (!state.reverb.isHeard) return;
  if (!current_.isOpen) current_ = {route, 0, true, isSounding_ ? SendGains{} : state.reverb.gains};
  current_.targets = state.reverb.gains;
  current_.quantaLeft = fade;
}

void ReverbSend::play(const VoiceContext& context, const AimingRules& rules, ReverbBank& bank,
                      const SoundState& state, const SourceTape& tape) {
  if (!state.reverb.isHeard && !current_.isOpen && !fading_.isOpen) {
    isSounding_ = true;
    return;
  }
  // Silence feeds nothing and claims no group, so that the reverberators can stop.
  const uint32_t travel =
      current_.isOpen ? current_.route.travel : firstArrivalDelay(rules, state, current_.route.travel);
  const float energy = context.kernels.energyOf(tape.halvesAt(travel));
  if (energy == 0) return stop();
  if (isStale_) aim(context, rules, bank, state);
  isSounding_ = true;

  for (Feed* feed : {&current_, &fading_}) {
    if (feed->isOpen) feed->send(tape, bank.queue());
  }
  if (fading_.quantaLeft == 0) fading_.isOpen = false;
  if (current_.isOpen)
    bank.group(current_.route.group)
        .count(double{energy} * state.reverb.power, state.reverb.fading, state.reverb.from);
}

}  // namespace earshot
