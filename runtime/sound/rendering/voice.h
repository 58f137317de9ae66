#pragma once

#include "runtime/sound/rendering/mixer.h"
#include "runtime/sound/rendering/source_tape.h"

namespace earshot {

/// How one arrival should sound.
struct VoiceAim {
  Bands bands{};
  double delay = 0;  ///< Frames.
  EarDelays earDelays{1, 1};
  bool usesSpeakers = false;
  /// For the mixer's point, direct and diffuse buses in turn.
  std::array<float, 2 * kMaxChannels> gains;
};

/// What all the voices of a renderer share.
struct VoiceContext {
  const Kernels& kernels;
  SplitMatrix split;
  float rate, delayRate;  ///< The share of its way that a glide goes in one quantum.
  size_t earPast;
  Mixer& mixer;

  size_t busCount() const { return mixer.points.count() + mixer.direct.count() + mixer.diffuse.count(); }
  size_t floatsPerVoice() const { return 2 * busCount() + earPast; }
};

/// Plays one arrival: delay, band filter and gains, each gliding to its aim.
class Voice {
 public:
  /// `storage` has context.floatsPerVoice().
  explicit Voice(float* storage = nullptr) : storage_(storage) {}

  bool isActive() const { return isActive_; }
  double aimedDelay() const { return delays_[0]; }
  float loudness() const { return bands_[0] + bands_[1] + bands_[2]; }

  /// Starts from silence, and fades in unless the audio is only just starting too.
  void start(const VoiceContext& context, const VoiceAim& aim, bool fadesIn);
  void steer(const VoiceContext& context, const VoiceAim& aim);
  /// Fades out, and then becomes inactive.
  void release();
  void stop() { isActive_ = false; }

  void play(const VoiceContext& context, const SourceTape& tape);
  /// Plays a quantum with no delay or filter, on an output that has point buses.
  void playAsPoint(const VoiceContext& context, const float* samples);

 private:
  void playPoint(const VoiceContext& context, float* signal);

  float* storage_;  ///< The gains, their targets, then the ears' past.
  bool isActive_ = false, isReleased_ = false;
  bool usesSpeakers_ = false;
  Bands bands_{}, aimedBands_{};
  EarDelays earDelays_{}, aimedEarDelays_{};
  /// The aim, then two glides in a row: the pitch follows the delay's slope, which must be smooth too.
  std::array<double, 3> delays_{};
  SplitState splitState_{};
};

}  // namespace earshot
