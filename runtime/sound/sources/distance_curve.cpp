#include "runtime/sound/sources/distance_curve.h"

namespace earshot {
namespace {

/// Below `distance` the gain follows D^-power.
struct Knee {
  double distance, power;
};

/// 1/D beyond the first knee, and continuous through the rest, which lie ever nearer.
double throughKnees(double distance, std::initializer_list<Knee> knees) {
  double gain = 1 / distance, power = 1;
  for (const Knee& knee : knees) {
    if (distance >= knee.distance) break;
    gain *= std::pow(distance / knee.distance, power - knee.power);
    power = knee.power;
  }
  return gain;
}

double threePieceGain(double distance, double d1, double d2, double alpha) {
  return throughKnees(distance, {{d2, alpha / 20}, {d1, 0.5}});
}

double quadraticGain(double distance, double d1, double d2) {
  if (distance <= d1 || distance >= d2) return threePieceGain(distance, d1, d2, 15);
  const double x = std::log10(distance / d1);
  return threePieceGain(d1, d1, d2, 15) * std::pow(10.0, (-10 * x - 5 * x * x / std::log10(d2 / d1)) / 20);
}

/// Straight in decibels against the logarithm of distance; level before the first row, and 1/D after the
/// last.
double tabledGain(std::span<const CurvePoint> rows, double distance) {
  const auto above = std::ranges::upper_bound(rows, distance, {}, &CurvePoint::distance);
  if (above == rows.begin()) return std::pow(10.0, above->level / 20);
  const CurvePoint& below = above[-1];
  const double slope =
      above == rows.end() ? -20 : (above->level - below.level) / std::log10(above->distance / below.distance);
  return std::pow(10.0, (below.level + slope * std::log10(distance / below.distance)) / 20);
}

}  // namespace

double curveGain(CurveModel model, const DistanceLaw& law, Outline outline, double distance, double hertz) {
  const double d = std::max(distance, law.minDistance), l = outline.length, w = outline.width;
  const double middle = std::max(w, l / 6);
  switch (model) {
    case CurveModel::kThreePiece:
      return threePieceGain(d, l / 6, l, 15);
    case CurveModel::kTwoPiece:
      return throughKnees(d, {{l / std::sqrt(6.0), 0.5}});
    case CurveModel::kQuadratic:
      return quadraticGain(d, l / 6, l);
    case CurveModel::kArea:
      return throughKnees(d, {{l, 0.75}, {middle, 0.5}, {w / 6, 0.125}});
    case CurveModel::kAreaRefined:
      return throughKnees(
          d, {{l, 0.75}, {middle, 0.5}, {w, w > 0 ? (2.5 + 1.6 * w / l) / 6.02 : 0}, {w / 6, 0.125}});
    case CurveModel::kAreaSimple:
      return throughKnees(d, {{l, 0.75}, {l / 6, 0.5}, {w / 6, 1.0 / 12}});
    case CurveModel::kCoherent:
      return throughKnees(d, {{hertz * l * l / (18.4 * 18.4), 0.5}});
    case CurveModel::kCoherentBroadband:
      return threePieceGain(d, 0.082 * l * l, 23 * l * l, 12);
    case CurveModel::kEndless:
      return 1 / std::sqrt(d);
    case CurveModel::kParameters:
      return threePieceGain(d, law.d1, law.d2, law.alpha);
    case CurveModel::kTable:
      return tabledGain(law.table, d);
    case CurveModel::kExact:
    case CurveModel::kPoint:
      break;
  }
  return 1 / d;
}

double segmentPower(Vec3 from, Vec3 to, Vec3 listener, double least) {
  const double span = distance(from, to);
  if (span == 0) return 0;
  const Vec3 axis = (to - from) / span;
  const double start = dot(from - listener, axis), end = start + span;
  const double beyondEnds = std::max({start, -end, 0.0});
  const Vec3 aside = from - listener - axis * start;
  const double d = std::sqrt(std::max({dot(aside, aside), least * least - beyondEnds * beyondEnds, 1e-18}));
  // The angle that the segment subtends, in a form that keeps its limit when the listener is in line with it.
  return std::atan2(d * span, d * d + start * end) / d;
}

}  // namespace earshot
