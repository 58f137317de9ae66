// Raghuvanshi and Snyder, "Parametric wave field coding for precomputed sound propagation" (2014): a few
// shared reverberators with fixed decay times, of which a sound is sent to the two whose mix has its own.
#pragma once

#include <cstddef>

namespace earshot {

/// Each rings twice as long as the one before, up to 25.6 s.
constexpr size_t kDecayCount = 9;
constexpr float kShortestDecay = 0.1F;

constexpr double decayOf(size_t index) { return double{kShortestDecay} * (1U << index); }

/// Amplitudes for the reverberator `shorter` and the next one.
struct DecayMix {
  size_t shorter = 0;
  float toShorter = 0, toLonger = 0;
};

/// The mix with unit energy and this T20, or the nearest that there is.
DecayMix mixForDecay(float seconds);

}  // namespace earshot
