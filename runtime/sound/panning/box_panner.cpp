#include "runtime/sound/panning/box_panner.h"

namespace earshot {
namespace {

/// A power of each gain is tabled at this many steps, so that panning needs no pow().
constexpr int kStepsPerExponent = 16;
constexpr int kExponentSteps = 4 * kStepsPerExponent + 1;
/// 10^-6.5: a smaller sum counts as 0.
constexpr double kLeastAxisSum = 3.1622776601683794e-7;

/// Weight^p at each virtual source of an axis. Its floor, far below kLeastAxisSum, keeps denormals away.
GainCurve poweredWeights(const GainCurve& coordinates, float centre, float falloff, float exponent) {
  const float scale = exponent * static_cast<float>(kLog2Of10);
  const float deepest = std::min(scale * static_cast<float>(kDeepestWeight), 60.0F);
  GainCurve weights;
  for (int i = 0; i < kAxisPoints; ++i) {
    const float offset = (coordinates[i] - centre) * falloff;
    weights[i] = std::min(scale * (offset * offset) * (offset * offset), deepest);
  }
  for (float& weight : weights) weight = quickExp2(-weight);
  return weights;
}

/// The dot product of `weights` with a curve that lies `share` of the way from `low` to `high`.
float dotBetween(const GainCurve& low, const GainCurve& high, float share, const GainCurve& weights) {
  std::array<float, 4> lanes{};
#pragma GCC unroll 10
  for (int i = 0; i < kAxisPoints; i += 4) {
    for (int k = 0; k < 4; ++k)
      lanes[k] += (low[i + k] + share * (high[i + k] - low[i + k])) * weights[i + k];
  }
  return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
}

}  // namespace

GainTable buildGainTable(const CubePanner& panner, Memory* memory) {
  GainTable table(memory);
  table.halfHeight = panner.spread().halfHeight;
  Vector<Hat> hats(memory);
  for (int axis = 0; axis < 3; ++axis) {
    const bool half = axis == 2 && table.halfHeight;
    const int points = half ? kHalfAxisPoints : kAxisPoints;
    const auto firstOfAxis = std::ssize(hats);
    for (size_t channel = 0; channel < panner.channelCount(); ++channel) {
      if (!panner.pans(channel)) continue;
      const Hat& hat = panner.hat(channel, axis);
      const auto index = std::find(hats.begin() + firstOfAxis, hats.end(), hat) - hats.begin();
      table.curveOf[channel][axis] = static_cast<uint8_t>(index);
      if (index < std::ssize(hats)) continue;
      hats.push_back(hat);
      GainCurve& curve = table.curves.emplace_back();
      for (int i = 0; i < points; ++i)
        curve[i] = static_cast<float>(hat.gain(gridCoordinate(i, points, half)));
    }
  }
  return table;
}

BoxPanner::BoxPanner(const GainTable& table, const CubePanner& panner, Memory* memory)
    : panner_(panner),
      halfHeight_(table.halfHeight),
      curveOf_(table.curveOf),
      curves_(table.curves.size(), memory),
      powers_(kExponentSteps * table.curves.size(), memory) {
  for (int axis = 0; axis < 3; ++axis) {
    for (int i = 0; i < pointsOn(axis); ++i) {
      coordinates_[axis][i] = static_cast<float>(gridCoordinate(i, pointsOn(axis), axis == 2 && halfHeight_));
    }
    for (size_t channel = 0; channel < panner.channelCount(); ++channel) {
      if (panner.pans(channel)) curves_[curveOf_[channel][axis]].axis = axis;
    }
  }
  for (size_t c = 0; c < curves_.size(); ++c) {
    const int axis = curves_[c].axis;
    for (int i = 0; i < pointsOn(axis); ++i) {
      const double gain = table.curves[c][i] * (axis == 2 ? heightWeight(coordinates_[2][i]) : 1);
      curves_[c].gains[i] = static_cast<float>(gain);
      const double factor = std::pow(gain, 1.0 / kStepsPerExponent);
      double power = gain * gain;
      for (int step = 0; step < kExponentSteps && power > 1e-19; ++step, power *= factor) {
        powers_[step * curves_.size() + c][i] = static_cast<float>(power);
      }
    }
  }
}

double BoxPanner::exactWeight(const SizedObject& object, int axis, int index) const {
  const double u = gridCoordinate(index, pointsOn(axis), axis == 2 && halfHeight_);
  const double offset = kWeightFalloff[axis] * (u - object.position[axis]) / object.reach[axis];
  const double depth = std::min(offset * offset * offset * offset, kDeepestWeight);
  return std::exp2(-depth * kLog2Of10 * object.exponent);
}

double BoxPanner::exactSum(const SizedObject& object, const Curve& curve) const {
  double sum = 0;
  for (int i = 0; i < pointsOn(curve.axis); ++i) {
    if (curve.gains[i] > 0)
      sum += std::pow(curve.gains[i], object.exponent) * exactWeight(object, curve.axis, i);
  }
  return sum;
}

void BoxPanner::sumCurves(const SizedObject& object, std::span<Sums> sums) const {
  std::array<GainCurve, 3> weights;
  // The walls' terms have no threshold to hide behind: their sixth root shows even the least of them.
  std::array<std::array<double, 2>, 3> wallWeights;
  for (int axis = 0; axis < 3; ++axis) {
    weights[axis] = poweredWeights(coordinates_[axis], static_cast<float>(object.position[axis]),
                                   static_cast<float>(kWeightFalloff[axis] / object.reach[axis]),
                                   static_cast<float>(object.exponent));
    wallWeights[axis] = {exactWeight(object, axis, 0), exactWeight(object, axis, pointsOn(axis) - 1)};
  }
  const double steps = (object.exponent - 2) * kStepsPerExponent;
  const int step = std::min(static_cast<int>(steps), kExponentSteps - 2);
  const auto share = static_cast<float>(steps - step);
  for (size_t c = 0; c < curves_.size(); ++c) {
    const int axis = curves_[c].axis, last = pointsOn(axis) - 1;
    const GainCurve& low = powers_[step * curves_.size() + c];
    const GainCurve& high = powers_[(step + 1) * curves_.size() + c];
    double whole = dotBetween(low, high, share, weights[axis]);
    if (std::abs(whole - kLeastAxisSum) < 0.04 * kLeastAxisSum) whole = exactSum(object, curves_[c]);
    sums[c] = {whole < kLeastAxisSum ? 0 : whole,
               (low[0] + share * (high[0] - low[0])) * wallWeights[axis][0] +
                   (low[last] + share * (high[last] - low[last])) * wallWeights[axis][1]};
  }
}

Gains BoxPanner::gains(const SizedObject& object) const {
  std::array<Sums, 3 * kMaxChannels> sums;
  sumCurves(object, sums);
  Gains whole(panner_.channelCount()), faces(panner_.channelCount());
  for (size_t channel = 0; channel < whole.size(); ++channel) {
    if (!panner_.pans(channel)) continue;
    const Sums x = sums[curveOf_[channel][0]], y = sums[curveOf_[channel][1]], z = sums[curveOf_[channel][2]];
    whole[channel] = x.whole * y.whole * z.whole;
    faces[channel] = (x.ends * y.whole + x.whole * y.ends) * z.whole + x.whole * y.whole * z.ends;
  }
  return joinSums(object, whole, faces);
}

}  // namespace earshot
