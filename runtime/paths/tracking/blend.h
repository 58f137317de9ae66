#pragma once

#include "runtime/paths/propagation/findings.h"

namespace earshot {

/// One arrival as it is heard. With no weight it is not there.
struct HeardArrival {
  float weight = 0;
  float distance = 1;
  Vec3f direction{0, 1, 0};
  Bands gain{};
  Vec3f departure{0, -1, 0};
};

constexpr size_t kThroughWalls = kMostRoutes;

/// The routes, then the arrival through the walls.
using HeardArrivals = std::array<HeardArrival, EARSHOT_MAX_ARRIVALS>;

/// The most that one update may change.
struct SlewLimits {
  float decibels, degrees;
};

/// All that can be heard jump: the total level, and the mean direction by weight and by level.
struct Impression {
  Impression() = default;
  explicit Impression(const HeardArrivals& voices);

  Bands power{};
  Vec3f byWeight, byLevel;
};

/// Moves `voices` as far toward `target` as the limits allow. `heard` is the impression that the last update
/// left, and becomes the new one. Returns true if they have arrived.
bool blendToward(HeardArrivals& voices, const HeardArrivals& target, SlewLimits limits, Impression& heard);

}  // namespace earshot
