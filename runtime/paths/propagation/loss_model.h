#pragma once

#include "earshot/solver.h"
#include "formats/level_info.h"

namespace earshot {

/// The frequency at which each band's losses are worked out.
constexpr Bands kBandFrequencies{400, 2500, 12500};

/// ISO 9613-1, at one atmosphere, in dB per metre. `humidity` is relative, in percent.
double airAbsorption(double frequency, double celsius, double humidity);

/// What a path's shape does to its sound.
class LossModel {
 public:
  explicit LossModel(const EarshotSolverConfig& config);

  /// In dB: the screening term of ISO 9613-2, relative to its value at the shadow boundary.
  Bands diffraction(float detour) const;
  Bands air(float distance) const;

  /// The amplitude that is left after both, times `occluders`.
  Bands gain(float detour, float distance, const Bands& occluders) const;

  /// Sets an arrival's distance and gain, and brings it in to the largest distance.
  void deliver(float distance, const Bands& gain, EarshotArrival& arrival) const;

 private:
  Bands screeningPerMetre_, airPerMetre_;
  float scale_, cap_, largestDistance_;
};

}  // namespace earshot
