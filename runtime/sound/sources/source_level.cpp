#include "runtime/sound/sources/source_level.h"

namespace earshot {
namespace {

Vec3 nearestOnPolyline(std::span<const Vec3> points, Vec3 listener) {
  Vec3 nearest = points[0];
  for (size_t i = 1; i < points.size(); ++i) {
    const Vec3 point =
        nearestInBox(mix(points[i - 1], points[i], 0.5), {points[i] - points[i - 1]}, listener);
    if (dot(point - listener, point - listener) < dot(nearest - listener, nearest - listener))
      nearest = point;
  }
  return nearest;
}

Vec3 referencePointOf(const ExtendedSource& source, Vec3 listener) {
  if (source.reference == SourceReference::kGiven) return source.referencePoint;
  const bool isLine = source.shape == SourceShape::kPolyline;
  if (source.reference == SourceReference::kCentre) {
    return isLine ? alongPolyline(source.points, polylineLength(source.points) / 2) : source.points[0];
  }
  return isLine ? nearestOnPolyline(source.points, listener)
                : nearestInBox(source.points[0], source.edges, listener);
}

/// The rectangle with the second moments of a box seen along `sight`, or of the box itself if that is 0.
Outline outlineOfBox(const std::array<Vec3, 3>& edges, Vec3 sight) {
  std::array<Vec3, 3> seen;
  for (int i = 0; i < 3; ++i) seen[i] = edges[i] - sight * dot(edges[i], sight);
  double squares = 0, areaSquared = 0;
  for (int i = 0; i < 3; ++i) {
    const Vec3 face = cross(seen[i], seen[(i + 1) % 3]);
    squares += dot(seen[i], seen[i]);
    areaSquared += dot(face, face);
  }
  const double longer =
      std::sqrt((squares + std::sqrt(std::max(squares * squares - 4 * areaSquared, 0.0))) / 2);
  return {longer, longer > 0 ? std::min(std::sqrt(areaSquared) / longer, longer) : 0};
}

/// The line of sight to a box, in a form that stays smooth on it and in it: each axis counts by how far out
/// the listener is for the box's size, so that beside a long box it is still seen from the side.
Vec3 sightOfBox(const ExtendedSource& source, Vec3 listener) {
  const Vec3 offset = listener - source.points[0];
  const double outside = distance(nearestInBox(source.points[0], source.edges, listener), listener);
  Vec3 sight = offset;
  for (const Vec3 edge : source.edges) {
    const double size = length(edge);
    if (size == 0) continue;
    const double kept = (outside + 0.1) / (outside + 0.1 + size);
    sight = sight - edge * (dot(offset, edge) / (size * size) * (1 - kept));
  }
  return unitOr(sight, unitOr(source.edges[2], {}));
}

Outline outlineOfSource(const ExtendedSource& source, Vec3 listener, Vec3 reference) {
  const bool isProjected = source.projected || source.shape == SourceShape::kVolume;
  if (source.shape != SourceShape::kPolyline) {
    return outlineOfBox(source.edges, isProjected ? sightOfBox(source, listener) : Vec3{});
  }
  const Vec3 sight = isProjected ? unitOr(reference - listener, {}) : Vec3{};
  Outline outline;
  for (size_t i = 1; i < source.points.size(); ++i) {
    const Vec3 segment = source.points[i] - source.points[i - 1];
    outline.length += length(segment - sight * dot(segment, sight));
  }
  return outline;
}

}  // namespace

Vec3 nearestInBox(Vec3 centre, const std::array<Vec3, 3>& edges, Vec3 listener) {
  Vec3 nearest = centre;
  for (const Vec3 edge : edges) {
    const double squared = dot(edge, edge);
    if (squared > 0) nearest = nearest + edge * std::clamp(dot(listener - centre, edge) / squared, -0.5, 0.5);
  }
  return nearest;
}

double polylineLength(std::span<const Vec3> points) {
  double total = 0;
  for (size_t i = 1; i < points.size(); ++i) total += distance(points[i - 1], points[i]);
  return total;
}

Vec3 alongPolyline(std::span<const Vec3> points, double reach) {
  for (size_t i = 1; i < points.size(); ++i) {
    const double span = distance(points[i - 1], points[i]);
    if (reach < span) return mix(points[i - 1], points[i], reach / span);
    reach -= span;
  }
  return points.back();
}

SourceLevel::SourceLevel(const ExtendedSource& source, Vec3 listener) : source_(source) {
  const Vec3 reference = referencePointOf(source, listener);
  distance_ = std::max(earshot::distance(reference, listener), source.law.minDistance);
  outline_ = outlineOfSource(source, listener, reference);
  if (source.law.model != CurveModel::kExact) return;
  double power = 0;
  for (size_t i = 1; i < source.points.size(); ++i) {
    power += segmentPower(source.points[i - 1], source.points[i], listener, source.law.minDistance);
  }
  exactGain_ = std::sqrt(power / polylineLength(source.points));
}

double SourceLevel::gain(double hertz) const {
  const DistanceLaw& law = source_.law;
  const double offset = std::pow(10.0, law.offset / 20);
  if (!source_.sizeCorrection) return offset / distance_;
  const double diffuse =
      law.model == CurveModel::kExact ? exactGain_ : curveGain(law.model, law, outline_, distance_, hertz);
  const double share =
      hertz < source_.coherentBelow ? 1 : source_.coherence[(hertz >= 800) + (hertz >= 8000)];
  if (share == 0) return offset * diffuse;
  const CurveModel model =
      source_.broadbandCoherence ? CurveModel::kCoherentBroadband : CurveModel::kCoherent;
  const double coherent = curveGain(model, law, outline_, distance_, hertz);
  return offset * (source_.mixInDecibels ? diffuse * std::pow(coherent / diffuse, share)
                                         : diffuse + share * (coherent - diffuse));
}

}  // namespace earshot
