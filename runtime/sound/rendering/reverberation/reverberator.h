#pragma once

#include "runtime/sound/rendering/reverberation/delay_network.h"

namespace earshot {

/// One decay time. While nothing rings, it costs nothing.
class Reverberator {
 public:
  /// `decay` is in frames.
  Reverberator(const NetworkPlan& plan, double decay, Memory* memory);

  /// Takes the bands, and clears them. Adds a quantum of the first of its
  /// outputs to `sums`, and returns whether it rings.
  bool run(const Kernels& kernels, const NetworkPlan& plan, const MergeMatrix& merge,
           const BandSignals& bands, std::span<float* const> sums);

 private:
  size_t quantaLeft_ = 0, quantaToDie_;
  MergeState mergeState_{};
  DelayNetwork network_;
};

}  // namespace earshot
