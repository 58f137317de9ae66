// What the things on a path let through, as amplitudes for each band.
#pragma once

#include "runtime/level/world/world.h"

namespace earshot {

constexpr Bands kUnweakened{1, 1, 1};

/// Past the local occluders, the permeable materials and the doors that are ajar on a path.
Bands gainPastOccluders(const World& world, const LevelView& view, std::span<const Vec3> path);

struct Transmission {
  uint32_t walls = 0;
  Bands gain = kUnweakened;
};

/// Straight through the global occluders between two points. No walls if a tile on the way is not loaded.
Transmission transmitThroughWalls(const LevelView& view, Vec3 from, Vec3 to);

}  // namespace earshot
