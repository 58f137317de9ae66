#pragma once

#include <array>

#include "formats/layout.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {

/// A value for each channel of a layout, on the stack.
class Gains {
 public:
  explicit Gains(size_t channels) : size_(channels) { std::fill_n(values_.begin(), channels, 0.0); }

  size_t size() const { return size_; }
  double& operator[](size_t channel) { return values_[channel]; }
  double operator[](size_t channel) const { return values_[channel]; }
  double* begin() { return values_.data(); }
  double* end() { return values_.data() + size_; }
  const double* begin() const { return values_.data(); }
  const double* end() const { return values_.data() + size_; }

  double sum() const {
    double total = 0;
    for (const double gain : *this) total += gain;
    return total;
  }

  double power() const {
    double total = 0;
    for (const double gain : *this) total += gain * gain;
    return total;
  }

  void scale(double factor) {
    for (double& gain : *this) gain *= factor;
  }

  /// To unit power; what is all but silent becomes silent.
  void normalise() {
    const double norm = std::sqrt(power());
    scale(norm > 1e-16 ? 1 / norm : 0);
  }

  /// Moves toward `other` at constant power, all the way when `share` is 1.
  void fadeTo(const Gains& other, double share) {
    const double own = std::cos(kQuarterTurn * share), theirs = std::sin(kQuarterTurn * share);
    for (size_t i = 0; i < size_; ++i) values_[i] = own * values_[i] + theirs * other[i];
    normalise();
  }

 private:
  std::array<double, kMaxChannels> values_;
  size_t size_;
};

}  // namespace earshot
