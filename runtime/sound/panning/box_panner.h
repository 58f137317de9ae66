// Size panning of a box, as in ITU-R BS.2127. Gains and weights are both products of one factor an axis, so
// the sum over 64,000 virtual sources is a product of three sums of 40.
#pragma once

#include "formats/gain_table.h"
#include "runtime/sound/panning/sized_object.h"

namespace earshot {

/// One entry for each distinct curve of the point panner.
GainTable buildGainTable(const CubePanner& panner, Memory* memory);

class BoxPanner {
 public:
  BoxPanner(const GainTable& table, const CubePanner& panner, Memory* memory);

  /// Before the point panner's share is mixed in.
  Gains gains(const SizedObject& object) const;

 private:
  struct Sums {
    double whole, ends;
  };
  struct Curve {
    GainCurve gains;  ///< On z, times the height's weight.
    int axis;
  };

  int pointsOn(int axis) const { return axis == 2 && halfHeight_ ? kHalfAxisPoints : kAxisPoints; }
  double exactWeight(const SizedObject& object, int axis, int index) const;
  double exactSum(const SizedObject& object, const Curve& curve) const;
  void sumCurves(const SizedObject& object, std::span<Sums> sums) const;

  const CubePanner& panner_;
  bool halfHeight_;
  std::array<std::array<uint8_t, 3>, kMaxChannels> curveOf_;
  std::array<GainCurve, 3> coordinates_{};
  Vector<Curve> curves_;
  Vector<GainCurve> powers_;  ///< gain^p, by step of p and then by curve.
};

}  // namespace earshot
