// Directions by angle: x right, y ahead, z up; azimuth positive to the left, elevation positive upward.
#pragma once

#include <numbers>

#include "formats/vec.h"

namespace earshot {

constexpr double kDegree = std::numbers::pi / 180;
constexpr double kQuarterTurn = std::numbers::pi / 2;

/// In degrees.
struct Angles {
  double azimuth = 0, elevation = 0;
};

inline Vec3 directionOf(Angles angles) {
  const double azimuth = angles.azimuth * kDegree, elevation = angles.elevation * kDegree;
  return {-std::sin(azimuth) * std::cos(elevation), std::cos(azimuth) * std::cos(elevation),
          std::sin(elevation)};
}

inline Angles anglesOf(Vec3 v) {
  return {std::atan2(0 - v.x, v.y) / kDegree, std::atan2(v.z, std::sqrt(v.x * v.x + v.y * v.y)) / kDegree};
}

/// 0 up to `from`, 1 from `to` on, and straight between.
inline double rampBetween(double value, double from, double to) {
  return std::clamp((value - from) / (to - from), 0.0, 1.0);
}

}  // namespace earshot
