#pragma once

#include "runtime/sound/rendering/reverberation/reverb_bank.h"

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
  /// Which frames go to which buses.
  struct Route : SendTarget {
    uint32_t travel = 0;  ///< Frames to the first arrival. The source is read that late.

    bool operator==(const Route&) const = default;
  };

  struct Feed {
    Route route;
    uint16_t quantaLeft = 0;  ///< Until the gains reach their targets.
    bool isOpen = false;
    SendGains gains{}, targets{};

    void send(const SourceTape& tape, SendQueue& queue);
  };

  Route routeFor(const AimingRules& rules, ReverbBank& bank, const SoundState& state) const;
  void aim(const VoiceContext& context, const AimingRules& rules, ReverbBank& bank, const SoundState& state);

  bool isStale_ = true, isSounding_ = false;
  Feed current_, fading_;
};

}  // namespace earshot
