#pragma once

#include "earshot/renderer.h"
#include "runtime/sound/head/head_frame.h"
#include "runtime/sound/rendering/reverberation/reverb_aim.h"
#include "runtime/sound/rendering/voice.h"

namespace earshot {

/// An EarshotSound with its own copy of what that points to.
struct SoundState {
  EarshotSound sound{};
  ReverbAim reverb;
  const Panner* panner = nullptr;
  std::array<EarshotArrival, EARSHOT_MAX_ARRIVALS> arrivals{};
  std::array<EarshotSpread, EARSHOT_MAX_ARRIVALS> spreads{};
};

struct ListenerState {
  HeadFrame body;
  TrackedHead head;  ///< At rest while tracking is off.
};

struct AimingRules {
  const OutputStage& output;
  double sampleRate;
  double framesPerMetre;
  double longestDelay;  ///< Frames.
  bool decorrelates;
};

/// How each of a sound's arrivals should be played.
void aimArrivals(const AimingRules& rules, const ListenerState& listener, const SoundState& state,
                 std::span<VoiceAim> aims);

}  // namespace earshot
