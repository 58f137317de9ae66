#include "runtime/sound/panning/decorrelator.h"

#include <random>

#include "runtime/sound/panning/angles.h"

namespace earshot {

DecorrelatorTaps decorrelatorFor(const Layout& layout, size_t channel) {
  constexpr int kTaps = EARSHOT_DECORRELATOR_TAPS;
  constexpr double kTurn = 360 * kDegree;
  const String& label = layout.speakers[channel].label;
  std::mt19937 random(static_cast<uint32_t>(
      std::ranges::count_if(layout.speakers, [&](const Loudspeaker& other) { return other.label < label; })));
  std::array<double, kTaps> cosine, sums;
  for (int n = 0; n < kTaps; ++n) {
    cosine[n] = std::cos(kTurn * n / kTaps);
    sums[n] = n % 2 == 0 ? 2 : 0;
  }
  for (int k = 1; k < kTaps / 2; ++k) {
    const double phase = kTurn * static_cast<double>(random()) / 4294967296.0;
    const double inPhase = 2 * std::cos(phase), quadrature = 2 * std::sin(phase);
    for (int n = 0; n < kTaps; ++n) {
      sums[n] += inPhase * cosine[k * n % kTaps] + quadrature * cosine[(k * n + kTaps / 4) % kTaps];
    }
  }
  DecorrelatorTaps taps;
  for (int n = 0; n < kTaps; ++n) taps[n] = static_cast<float>(sums[n] / kTaps);
  return taps;
}

}  // namespace earshot
