#include "runtime/sound/reverberation/reverberator.h"

#include <cassert>

namespace earshot {
namespace {

/// It is stopped when it has fallen by 120 dB: far below hearing, and far above the slow, denormal numbers.
constexpr double kDecaysToDie = 2;

}  // namespace

Reverberator::Reverberator(const NetworkPlan& plan, double decay, size_t longestDelay, Memory* memory)
    : moments_(longestDelay + 1, memory),
      quantaToDie_(moments_.size() + static_cast<size_t>(kDecaysToDie * decay / kQuantum)),
      network_(plan, decay, memory) {}

void Reverberator::run(const Kernels& kernels, const NetworkPlan& plan, const MergeMatrix& merge,
                       std::span<float* const> sums) {
  assert(isRinging());
  Moment& moment = moments_[now_];
  now_ = (now_ + 1) % moments_.size();
  Quantum in{};
  if (moment.isFed || mergeState_ != SplitState{}) {
    kernels.mergeBands(merge, mergeState_, moment.bands.data(), in.data());
    for (float& state : mergeState_) state = std::abs(state) < 1e-18F ? 0 : state;
  }
  if (moment.isFed) moment = {};
  network_.run(kernels, plan, in.data(), sums);
  if (--quantaLeft_ == 0) network_.clear();
}

}  // namespace earshot
