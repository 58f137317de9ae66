#pragma once

#include "runtime/sound/reverberation/delay_network.h"

namespace earshot {

/// One decay time. Sources add their whole signal to a bus for each band, and the bands are filtered once for
/// all of them. They add it ahead of time by their reverb's delay. While nothing rings, it costs nothing.
class Reverberator {
 public:
  /// `decay` is in frames, and `longestDelay` in quanta.
  Reverberator(const NetworkPlan& plan, double decay, size_t longestDelay, Memory* memory);

  /// The bus that will be played `delay` quanta from now.
  float* feed(size_t band, size_t delay) {
    const size_t place = now_ + delay;
    Moment& moment = moments_[place < moments_.size() ? place : place - moments_.size()];
    moment.isFed = true;
    quantaLeft_ = quantaToDie_;
    return moment.bands[band].data();
  }

  bool isRinging() const { return quantaLeft_ > 0; }

  /// Adds a quantum of the first of its outputs to `sums`. Call it only while it rings.
  void run(const Kernels& kernels, const NetworkPlan& plan, const MergeMatrix& merge,
           std::span<float* const> sums);

 private:
  struct Moment {
    bool isFed = false;
    std::array<Quantum, kBandCount> bands{};
  };

  Vector<Moment> moments_;  ///< A ring.
  size_t now_ = 0;
  size_t quantaLeft_ = 0, quantaToDie_;
  SplitState mergeState_{};
  DelayNetwork network_;
};

}  // namespace earshot
