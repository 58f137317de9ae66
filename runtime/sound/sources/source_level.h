#pragma once

#include "runtime/sound/sources/distance_curve.h"

namespace earshot {

/// The point of a box nearest to `listener`. Its `edges` are at right angles, and may be 0.
Vec3 nearestInBox(Vec3 centre, const std::array<Vec3, 3>& edges, Vec3 listener);

double polylineLength(std::span<const Vec3> points);

/// The point `reach` metres along.
Vec3 alongPolyline(std::span<const Vec3> points, double reach);

/// A whole source's level at one listener, with nothing in the way.
class SourceLevel {
 public:
  SourceLevel(const ExtendedSource& source, Vec3 listener);

  /// To the reference point, and at least the law's least distance.
  double distance() const { return distance_; }
  double gain(double hertz) const;

 private:
  const ExtendedSource& source_;
  double distance_;
  Outline outline_;
  double exactGain_ = 0;
};

}  // namespace earshot
