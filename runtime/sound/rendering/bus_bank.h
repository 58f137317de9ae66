#pragma once

#include "runtime/sound/rendering/kernels.h"

namespace earshot {

/// Buses of one quantum each, with some of their past before them. A bank that nothing feeds costs nothing.
class BusBank {
 public:
  BusBank(size_t count, size_t past, Memory* memory)
      : count_(count),
        pastQuanta_((past + kQuantum - 1) / kQuantum),
        quanta_(count * (pastQuanta_ + 1), memory) {}

  size_t count() const { return count_; }
  size_t stride() const { return (pastQuanta_ + 1) * kQuantum; }
  float* bus(size_t index) {
    return reinterpret_cast<float*>(quanta_.data()) + index * stride() + pastQuanta_ * kQuantum;
  }

  void markFed() { quantaToRing_ = pastQuanta_ + 1; }
  /// Whether all of it, past and present, is 0.
  bool isSilent() const { return quantaToRing_ == 0; }

  /// Makes the present the past, and starts a silent quantum.
  void advance() {
    if (isSilent()) return;
    --quantaToRing_;
    for (size_t i = 0; i < count_; ++i) {
      Quantum* first = &quanta_[i * (pastQuanta_ + 1)];
      std::copy_n(first + 1, pastQuanta_, first);
      first[pastQuanta_].fill(0);
    }
  }

 private:
  size_t count_, pastQuanta_;
  size_t quantaToRing_ = 0;
  Vector<Quantum> quanta_;
};

}  // namespace earshot
