#include "runtime/sound/rendering/reverberation/reverberator.h"

namespace earshot {
namespace {

/// It is stopped when it has fallen by 120 dB: far below hearing, and far above the slow, denormal numbers.
constexpr double kDecaysToDie = 2;
/// A filter's state is dropped below this, for the same reason.
constexpr float kLeastMergeState = 1e-18F;

}  // namespace

Reverberator::Reverberator(const NetworkPlan& plan, double decay, Memory* memory)
    : quantaToDie_(static_cast<size_t>(kDecaysToDie * decay / kQuantum)), network_(plan, decay, memory) {}

bool Reverberator::run(const Kernels& kernels, const NetworkPlan& plan, const MergeMatrix& merge,
                       const BandSignals& bands, std::span<float* const> sums) {
  const bool isFed = bands != BandSignals{};
  if (isFed) quantaLeft_ = quantaToDie_;
  if (quantaLeft_ == 0) return false;
  network_.prepare(plan);
  Quantum in;
  if (isFed || mergeState_ != MergeState{}) {
    kernels.mergeBands(merge, mergeState_, bands, in.data());
    for (float& state : mergeState_) state = std::abs(state) < kLeastMergeState ? 0 : state;
  } else {
    in.fill(0);
  }
  for (float* band : bands) {
    if (band) std::fill_n(band, kQuantum, 0.0F);
  }
  network_.run(kernels, plan, in.data(), sums);
  if (--quantaLeft_ == 0) network_.clear();
  return true;
}

}  // namespace earshot
