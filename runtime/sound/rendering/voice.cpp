#include "runtime/sound/rendering/voice.h"

namespace earshot {
namespace {

/// Holds the longest delay between the ears at the highest rate.
constexpr int kMostEarPast = 272;

}  // namespace

void Voice::start(const VoiceContext& context, const VoiceAim& aim, bool fadesIn) {
  std::fill_n(storage_, context.floatsPerVoice(), 0.0F);
  std::copy_n(aim.gains.begin(), context.busCount(), storage_);
  isActive_ = true;
  usesSpeakers_ = false;
  bands_ = fadesIn ? Bands{} : aim.bands;
  earDelays_ = aim.earDelays;
  delays_.fill(aim.delay);
  splitState_ = {};
  steer(context, aim);
}

void Voice::steer(const VoiceContext& context, const VoiceAim& aim) {
  std::copy_n(aim.gains.begin(), context.busCount(), storage_ + context.busCount());
  isReleased_ = false;
  usesSpeakers_ = usesSpeakers_ || aim.usesSpeakers;
  aimedBands_ = aim.bands;
  aimedEarDelays_ = aim.earDelays;
  delays_[0] = aim.delay;
}

void Voice::release() {
  isReleased_ = true;
  aimedBands_ = {};
}

void Voice::play(const VoiceContext& context, const SourceTape& tape) {
  const double delay = delays_[2];
  for (int i = 1; i < 3; ++i) {
    const double gap = delays_[i - 1] - delays_[i];
    delays_[i] = std::abs(gap) < 1e-5 ? delays_[i - 1] : delays_[i] + gap * context.delayRate;
  }
  const Bands bands = bands_;
  for (int band = 0; band < kBandCount; ++band)
    bands_[band] = glideStep(bands[band], aimedBands_[band], context.rate);
  if (bands == Bands{} && bands_ == Bands{}) {
    isActive_ = !isReleased_;
    return;
  }

  Quantum dry;
  alignas(64) std::array<float, kMostEarPast + kQuantum> filtered;
  float* signal = &filtered[kMostEarPast];
  tape.read(delay, delays_[2], dry.data());
  context.kernels.filterBands(context.split, splitState_, dry.data(), bands, bands_, signal);
  for (float& state : splitState_) state = std::abs(state) < 1e-18F ? 0 : state;

  if (context.mixer.points.count() > 0) playPoint(context, signal);
  if (!usesSpeakers_) return;
  usesSpeakers_ = false;
  float* gains = storage_ + context.mixer.points.count();
  for (BusBank* bank : {&context.mixer.direct, &context.mixer.diffuse}) {
    const Sends sends{gains, gains + context.busCount(), bank->bus(0), bank->count(), bank->stride()};
    if (context.kernels.mixGliding(signal, sends, context.rate)) {
      bank->markFed();
      usesSpeakers_ = true;
    }
    gains += bank->count();
  }
}

void Voice::playAsPoint(const VoiceContext& context, const float* samples) {
  alignas(64) std::array<float, kMostEarPast + kQuantum> withPast;
  std::copy_n(samples, kQuantum, &withPast[kMostEarPast]);
  playPoint(context, &withPast[kMostEarPast]);
}

void Voice::playPoint(const VoiceContext& context, float* signal) {
  BusBank& bank = context.mixer.points;
  const auto mixInto = [&](const float* in, size_t first, size_t count) {
    const Sends sends{storage_ + first, storage_ + context.busCount() + first, bank.bus(first), count,
                      bank.stride()};
    if (context.kernels.mixGliding(in, sends, context.rate)) bank.markFed();
  };
  if (context.earPast == 0) return mixInto(signal, 0, bank.count());
  float* past = storage_ + 2 * context.busCount();
  std::copy_n(past, context.earPast, signal - context.earPast);
  std::copy_n(signal + kQuantum - context.earPast, context.earPast, past);
  std::array<Quantum, 2> atEars;
  for (size_t ear = 0; ear < 2; ++ear) {
    const float from = earDelays_[ear];
    earDelays_[ear] = std::max(glideStep(from, aimedEarDelays_[ear], context.rate), 1.0F);
    context.kernels.delayGliding(signal, from, earDelays_[ear], atEars[ear].data());
  }
  for (size_t ear = 0; ear < 2; ++ear) mixInto(atEars[ear].data(), ear * bank.count() / 2, bank.count() / 2);
}

}  // namespace earshot
