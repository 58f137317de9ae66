// The head as a sphere with an ear on either side.
#pragma once

#include "earshot/head.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {

constexpr double kHeadRadius = EARSHOT_HEAD_RADIUS;

/// The left ear is 0.
constexpr Vec3 earPosition(int ear) { return {ear == 0 ? -kHeadRadius : kHeadRadius, 0, 0}; }

/// `position`, moved out until it is a centimetre off the head.
inline Vec3 offTheHead(Vec3 position) {
  return unitOr(position, kAhead) * std::max(length(position), kHeadRadius + 0.01);
}

/// Metres from a point off the head to an ear: straight, or along a tangent and then round the head.
inline double wayToEar(Vec3 position, int ear) {
  const double range = length(position), cosine = dot(position, earPosition(ear)) / (range * kHeadRadius);
  if (cosine >= kHeadRadius / range) return distance(position, earPosition(ear));
  return std::sqrt(range * range - kHeadRadius * kHeadRadius) +
         kHeadRadius * (std::acos(std::max(cosine, -1.0)) - std::acos(kHeadRadius / range));
}

}  // namespace earshot
