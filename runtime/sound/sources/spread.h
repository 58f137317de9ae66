#pragma once

#include "earshot/extent.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {

/// The degrees that `size` metres subtend at `distance`.
inline float subtendedDegrees(float size, float distance) {
  return size > 0 ? static_cast<float>(2 * std::atan2(size / 2, distance) / kDegree) : 0;
}

/// The most that the arrival's opening lets through.
inline EarshotSpread openingSpread(const EarshotArrival& arrival) {
  return {
      arrival.opening_width > 0 ? subtendedDegrees(arrival.opening_width, arrival.opening_distance) : 360,
      arrival.opening_height > 0 ? subtendedDegrees(arrival.opening_height, arrival.opening_distance) : 180};
}

inline EarshotSpread narrowerOf(EarshotSpread a, EarshotSpread b) {
  return {std::min(a.width, b.width), std::min(a.height, b.height)};
}

/// Whether its numbers are finite, and none is negative.
inline bool isSound(const EarshotArrival& arrival) {
  const auto [x, y, z] = arrival.direction;
  bool holds = std::abs(x) + std::abs(y) + std::abs(z) < 1e30;
  for (const float value :
       {arrival.weight, arrival.distance, arrival.gain[0], arrival.gain[1], arrival.gain[2],
        arrival.opening_width, arrival.opening_height, arrival.opening_distance}) {
    holds = holds && value >= 0 && value < 1e30F;
  }
  return holds;
}

}  // namespace earshot
