#include "runtime/sound/rendering/source_player.h"

#include <utility>

namespace earshot {
namespace {

/// The share of the speed of sound beyond which a change of distance is a jump, and is faded, not swept.
constexpr double kFastestSweep = 0.4;

}  // namespace

SourcePlayer::SourcePlayer(const VoiceContext& context, size_t longestDelay, Memory* memory)
    : tape_(longestDelay, memory), voiceStorage_(kVoices * context.floatsPerVoice(), memory) {
  for (size_t i = 0; i < kVoices; ++i) voices_[i] = Voice(&voiceStorage_[i * context.floatsPerVoice()]);
}

void SourcePlayer::write(const float* samples, size_t offset, size_t frames) {
  if (samples) needsAiming_ |= mailbox_.collect();
  tape_.write(samples, offset, frames, !mailbox_.newest().sound.keep_attack);
}

void SourcePlayer::playQuantum(const VoiceContext& context, const AimingRules& rules,
                               const ListenerState& listener, bool hasListenerMoved, ReverbBank* reverb) {
  if (tape_.isSilent()) {
    for (size_t i = 0; isPlaying_ && i < kVoices; ++i) voices_[i].stop();
    if (isPlaying_) send_.stop();
    isPlaying_ = false;
    return;
  }
  tape_.finishQuantum(context.kernels);
  needsAiming_ |= mailbox_.collect();
  if (needsAiming_) send_.markStale();
  if (needsAiming_ || hasListenerMoved || !isPlaying_) assignVoices(context, rules, listener);
  isPlaying_ = true;
  quantaSinceAiming_ = std::min(quantaSinceAiming_ + 1, 1 << 20);
  for (Voice& voice : voices_) {
    if (voice.isActive()) voice.play(context, tape_);
  }
  if (reverb) send_.play(context, rules, *reverb, mailbox_.newest(), tape_);
}

void SourcePlayer::assignVoices(const VoiceContext& context, const AimingRules& rules,
                                const ListenerState& listener) {
  const SoundState& state = mailbox_.newest();
  const size_t count = state.sound.arrival_count;
  std::array<VoiceAim, EARSHOT_MAX_ARRIVALS> aims;
  aimArrivals(rules, listener, state, std::span(aims).first(count));
  const double elapsed = std::clamp(quantaSinceAiming_ * kQuantum / rules.sampleRate, 0.01, 0.05);
  const double largestStep = kFastestSweep * elapsed * rules.sampleRate;
  quantaSinceAiming_ = 0;
  needsAiming_ = false;

  std::array<bool, EARSHOT_MAX_ARRIVALS> hasVoice{};
  for (size_t v = 0; v < kVoices; ++v) {
    const std::optional<uint32_t> id = std::exchange(arrivalIds_[v], std::nullopt);
    if (!id || !voices_[v].isActive()) continue;
    voices_[v].release();
    for (size_t i = 0; i < count && !arrivalIds_[v]; ++i) {
      if (hasVoice[i] || id != state.arrivals[i].id ||
          std::abs(aims[i].delay - voices_[v].aimedDelay()) > largestStep)
        continue;
      voices_[v].steer(context, aims[i]);
      arrivalIds_[v] = id;
      hasVoice[i] = true;
    }
  }
  for (size_t i = 0; i < count; ++i) {
    if (hasVoice[i]) continue;
    const auto claim = [&](size_t v) {
      return arrivalIds_[v] ? 1e30F : voices_[v].isActive() ? voices_[v].loudness() : -1;
    };
    size_t v = 0;
    for (size_t other = 1; other < kVoices; ++other) v = claim(other) < claim(v) ? other : v;
    // With none free, the quietest of those that are fading out glides over, as cutting it would click.
    if (voices_[v].isActive()) {
      voices_[v].steer(context, aims[i]);
    } else {
      voices_[v].start(context, aims[i], isPlaying_);
    }
    arrivalIds_[v] = state.arrivals[i].id;
  }
}

}  // namespace earshot
