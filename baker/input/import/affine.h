#pragma once

#include "baker/input/settings/up_axis.h"
#include "formats/vec.h"

namespace earshot {

/// Where the three axes and the origin go.
struct Affine {
  Vec3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1}, origin;

  static Affine scaling(Vec3 by) { return {{by.x, 0, 0}, {0, by.y, 0}, {0, 0, by.z}, {}}; }
  static Affine scaling(double factor) { return scaling({factor, factor, factor}); }
  static Affine moving(Vec3 by) { return {.origin = by}; }
  /// Into the product's frame.
  static Affine from(UpAxis up) {
    return up == UpAxis::kZ ? Affine() : Affine{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}, {}};
  }
  /// By a quaternion of any length; one of no length turns nothing.
  static Affine turning(Vec3 imaginary, double real);
  /// Anticlockwise about an axis of any length. Right angles are exact.
  static Affine turningAbout(Vec3 axis, double degrees);
  /// From the 16 numbers of a 4 by 4 matrix.
  static Affine fromColumns(const double* numbers);
  static Affine fromRows(const double* numbers);

  Vec3 turn(Vec3 v) const { return x * v.x + y * v.y + z * v.z; }
  Vec3 operator()(Vec3 point) const { return turn(point) + origin; }
  /// `inner` first.
  Affine operator*(const Affine& inner) const {
    return {turn(inner.x), turn(inner.y), turn(inner.z), (*this)(inner.origin)};
  }

  double determinant() const { return dot(x, cross(y, z)); }
  /// Of a transform that flattens space there is none, and this is the identity.
  Affine inverse() const;
};

}  // namespace earshot
