#pragma once

#include <array>
#include <numbers>

#include "formats/vec.h"

namespace earshot {

/// A turn and then a move.
struct RigidMotion {
  std::array<Vec3, 3> axes{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};  ///< Where x, y and z go.
  Vec3 offset;

  /// Rodrigues' formula.
  static RigidMotion about(Vec3 pivot, Vec3 axis, double degrees, Vec3 translation) {
    const Vec3 unit = unitOr(axis, {0, 0, 1});
    const double angle = degrees * std::numbers::pi / 180;
    RigidMotion motion;
    for (Vec3& v : motion.axes) {
      v = v * std::cos(angle) + cross(unit, v) * std::sin(angle) +
          unit * (dot(unit, v) * (1 - std::cos(angle)));
    }
    motion.offset = pivot - motion.apply(pivot) + translation;
    return motion;
  }

  Vec3 apply(Vec3 point) const { return axes[0] * point.x + axes[1] * point.y + axes[2] * point.z + offset; }

  Vec3 undo(Vec3 point) const {
    point = point - offset;
    return {dot(axes[0], point), dot(axes[1], point), dot(axes[2], point)};
  }

  bool operator==(const RigidMotion&) const = default;
};

}  // namespace earshot
