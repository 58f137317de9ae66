#pragma once

#include "earshot/renderer.h"
#include "runtime/sound/rendering/kernels.h"
#include "runtime/sound/rendering/reverberation/decay_mix.h"

namespace earshot {

/// How a source's reverb should sound, worked out on the thread that sets the source.
struct ReverbAim {
  bool isHeard = false;
  std::array<uint8_t, kBandCount> shorter{};  ///< For each band, the first of its two decay times.
  SendGains gains{};                          ///< By band, then for that one and the next.
  float power = 0;                            ///< The bands' mean.
  float fading = 0;  ///< The rate at which its energy falls, as e's exponent for each second.
  Vec3f from;
  float delay = 0;  ///< Seconds.
};

/// Null if the reverb can be played.
const char* findReverbFault(const EarshotReverb& reverb);

/// `sound` has a reverb, which has no fault.
ReverbAim aimReverb(const EarshotSound& sound);

}  // namespace earshot
