// Measuring an impulse response at 48 kHz, as ISO 3382 does.
#pragma once

#include "tests/support/signals.h"

namespace earshot {

struct Ringing {
  double level = 0;  ///< Its energy, in decibels from a click of 1.
  double decay = 0;  ///< T20, in seconds.
};

/// Of all the channels together, in about an octave round the middle of one of the three bands.
Ringing ringingOf(std::span<const float> frames, size_t channels, int band);

/// The largest size of the normalised cross-correlation, within ±`most` samples.
double likenessOf(std::span<const float> a, std::span<const float> b, int most);

/// The share of the samples that lie beyond one standard deviation, over that of Gaussian noise: Abel and
/// Huang's echo density. It is near 1 where single echoes can no longer be told apart.
double echoDensityOf(std::span<const float> signal);

}  // namespace earshot
