#include "runtime/sound/rendering/reverberation/decay_mix.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace earshot {
namespace {

/// The longer one's share of the amplitude that gives a T20 of 1, 1.125, ... 2 times the shorter one's. They
/// solve the fit of ISO 3382 on the backward integral of the two exponentials' sum, squared.
constexpr std::array<float, 9> kLongerShares{0, 0.1F, 0.19F, 0.279F, 0.372F, 0.475F, 0.597F, 0.756F, 1};
/// The correlation of one noise under two envelopes, of which one is twice as long: 2·√2 / 3.
constexpr float kNeighbourCorrelation = 0.9428F;

}  // namespace

DecayMix mixForDecay(float seconds) {
  const float times = std::clamp(seconds * (1 / kShortestDecay), 1.0F, float{1U << (kDecayCount - 1)});
  const size_t shorter = std::min<size_t>(std::bit_width(static_cast<uint32_t>(times)) - 1, kDecayCount - 2);
  const float ratio = times / static_cast<float>(1U << shorter);

  constexpr size_t kSteps = kLongerShares.size() - 1;
  const float place = (ratio - 1) * kSteps;
  const size_t step = std::min(static_cast<size_t>(place), kSteps - 1);
  const float between = place - static_cast<float>(step);
  const float longer = kLongerShares[step] * (1 - between) + kLongerShares[step + 1] * between;
  const float scale = 1 / std::sqrt(1 - 2 * (1 - kNeighbourCorrelation) * longer * (1 - longer));
  return {shorter, (1 - longer) * scale, longer * scale};
}

}  // namespace earshot
