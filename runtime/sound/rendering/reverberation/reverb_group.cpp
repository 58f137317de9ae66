#include "runtime/sound/rendering/reverberation/reverb_group.h"

#include <random>

namespace earshot {
namespace {

/// Frames. At 48 kHz that is 8 ms, over which noise above 200 Hz forgets itself.
constexpr size_t kLongestBlend = 3 * kQuantum;
/// Below this, the energy's sums are dropped before they become denormal.
constexpr double kLeastGroupEnergy = 1e-60;

}  // namespace

ReverbGroup::ReverbGroup(const NetworkPlan& plan, double sampleRate, size_t signals, Memory* memory)
    : secondsPerQuantum_(kQuantum / sampleRate),
      reverberators_(memory),
      signals_(signals, signals > kNetworkLines ? kLongestBlend : 0, memory),
      blends_(signals - std::min(signals, kNetworkLines), memory) {
  reverberators_.reserve(kDecayCount);
  for (size_t i = 0; i < kDecayCount; ++i) reverberators_.emplace_back(plan, decayOf(i) * sampleRate, memory);
  std::mt19937 random(1);
  for (Blend& blend : blends_) {
    for (size_t line = 0; line < kNetworkLines; ++line) {
      blend.places[line] =
          static_cast<uint32_t>(line * signals_.stride() + random() % (kLongestBlend - kQuantum / 2));
      blend.gains[line] = (random() % 2 == 0 ? 1.0F : -1.0F) / std::sqrt(float{kNetworkLines});
    }
  }
}

void ReverbGroup::fade() {
  lastFrom_ = from();
  const double kept = energy_ > kLeastGroupEnergy ? std::exp(-loss_ / energy_ * secondsPerQuantum_) : 0;
  energy_ *= kept;
  loss_ *= kept;
  pull_ = pull_ * kept;
}

bool ReverbGroup::run(const Kernels& kernels, const NetworkPlan& plan, const MergeMatrix& merge,
                      SendBuses& buses, size_t group) {
  signals_.advance();
  fade();
  std::array<float*, kNetworkLines> sums;
  const size_t count = std::min(signals_.count(), kNetworkLines);
  for (size_t i = 0; i < count; ++i) sums[i] = signals_.bus(i);
  bool isRinging = false;
  for (size_t decay = 0; decay < kDecayCount; ++decay) {
    const BandSignals bands = buses.take(group, decay);
    isRinging |= reverberators_[decay].run(kernels, plan, merge, bands, {sums.data(), count});
  }
  if (!isRinging) return false;
  signals_.markFed();
  for (size_t i = 0; i < blends_.size(); ++i) {
    kernels.sumTaps(signals_.bus(0) - kLongestBlend,
                    {blends_[i].places.data(), blends_[i].gains.data(), kNetworkLines},
                    signals_.bus(kNetworkLines + i));
  }
  return true;
}

}  // namespace earshot
