#pragma once

#include "earshot/solver.h"
#include "formats/level_info.h"

namespace earshot {

/// The frequency at which each band's losses are worked out.
constexpr Bands kBandFrequencies{400, 2500, 12500};

/// ISO 9613-1, at one atmosphere, in dB per metre. `humidity` is relative, in percent.
double airAbsorption(double frequency, double celsius, double humidity);

constexpr Bands product(const Bands& a, const Bands& b) { return {a[0] * b[0], a[1] * b[1], a[2] * b[2]}; }

/// Amplitudes as losses in dB.
void listAsLosses(const Bands& gain, std::span<float, kBandCount> losses);

/// The settings that decide what a path's shape does to its sound.
class LossModel {
 public:
  /// Throws Failure on an unknown model.
  explicit LossModel(const EarshotSolverConfig& config);

  bool isByDetour() const { return isByDetour_; }
  /// In metres.
  const Bands& wavelengths() const { return wavelengths_; }
  /// In dB.
  Bands air(float distance) const;

  /// The amplitude that diffraction leaves, after the game's cap and scale.
  Bands tuned(Bands edges) const;
  /// The detour model: the screening term of ISO 9613-2, relative to its value at the shadow boundary. Tuned.
  Bands pastDetour(float detour) const;
  /// What becomes of tuned `edges` when the ends move, and the detour changes with them.
  Bands followDetour(Bands edges, float before, float now) const;

  /// `gain`, after so much air.
  Bands pastAir(Bands gain, float distance) const;
  /// By the detour model: the amplitude that is left after diffraction and air, times `occluders`.
  Bands gain(float detour, float distance, const Bands& occluders) const;

  /// Sets an arrival's distance and gain, and brings it in to the largest distance.
  void deliver(float distance, const Bands& gain, EarshotArrival& arrival) const;

 private:
  bool isByDetour_;
  Bands wavelengths_, screeningPerMetre_, airPerMetre_;
  float scale_, leastGain_, largestDistance_;
};

}  // namespace earshot
