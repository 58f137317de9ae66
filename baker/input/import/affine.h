#pragma once

#include "baker/input/settings/up_axis.h"
#include "formats/vec.h"

namespace earshot {

/// Where the three axes and the origin go.
struct Affine {
  Vec3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1}, origin;

  static Affine scaling(double factor) { return {{factor, 0, 0}, {0, factor, 0}, {0, 0, factor}, {}}; }
  /// Into the product's frame.
  static Affine from(UpAxis up) {
    return up == UpAxis::kZ ? Affine() : Affine{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}, {}};
  }

  Vec3 turn(Vec3 v) const { return x * v.x + y * v.y + z * v.z; }
  Vec3 operator()(Vec3 point) const { return turn(point) + origin; }
  /// `inner` first.
  Affine operator*(const Affine& inner) const {
    return {turn(inner.x), turn(inner.y), turn(inner.z), (*this)(inner.origin)};
  }
};

}  // namespace earshot
