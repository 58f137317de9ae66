#pragma once

#include "earshot/renderer.h"
#include "formats/level_info.h"
#include "runtime/sound/reverberation/decay_mix.h"

namespace earshot {

/// How a source's reverb should sound, worked out on the thread that sets the source.
struct ReverbAim {
  bool isHeard = false;
  std::array<DecayMix, kBandCount> bands{};  ///< With the level in their amplitudes.
  float power = 0;                           ///< The bands' mean.
  float fading = 0;                          ///< The share of its energy that is lost in a second, at first.
  Vec3f from;
  float delay = 0;  ///< Seconds.
};

/// Null if the reverb can be played.
const char* findReverbFault(const EarshotReverb& reverb);

/// `sound` has a reverb, which has no fault.
ReverbAim aimReverb(const EarshotSound& sound);

}  // namespace earshot
