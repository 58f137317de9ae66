#pragma once

#include <optional>

#include "runtime/sound/reverberation/reverb_bank.h"

namespace earshot {

/// One source's way into the shared reverberators: a gain on two buses for each band. When its aim moves to
/// other buses, the old gains fade out while the new ones fade in.
class ReverbSend {
 public:
  /// The source's state has changed.
  void markStale() { isStale_ = true; }
  /// The source has fallen silent, so its next sound needs no fade.
  void stop();

  void play(const VoiceContext& context, const AimingRules& rules, ReverbBank& bank, const SoundState& state,
            const SourceTape& tape);

 private:
  struct Feed {
    Reverberator* reverberator = nullptr;
    uint16_t band = 0, delay = 0;
    uint16_t quantaLeft = 0;  ///< Until it reaches its target.
    float gain = 0, target = 0;
  };

  /// The aim's, and as many that are fading out.
  static constexpr size_t kMostFeeds = 4 * kBandCount;

  void read(const VoiceContext& context, const AimingRules& rules, const SoundState& state,
            const SourceTape& tape, float* out);
  void aim(const VoiceContext& context, const AimingRules& rules, ReverbBank& bank, const ReverbAim& aim);
  size_t findOrAdd(const Feed& wanted, uint32_t taken);

  bool isStale_ = true, isSounding_ = false;
  ReverbGroup* group_ = nullptr;
  uint16_t delay_ = 0;  ///< Quanta after the first arrival.
  /// Frames to the first arrival. The source is read that late, and faded over when that has changed enough.
  size_t travel_ = 0, oldTravel_ = 0;
  uint16_t travelFadeLeft_ = 0;
  size_t feedCount_ = 0;
  std::array<Feed, kMostFeeds> feeds_;
};

}  // namespace earshot
