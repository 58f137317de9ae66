// What the things on a path let through, as amplitudes for each band.
#pragma once

#include "runtime/level/world/world.h"

namespace earshot {

constexpr Bands kUnweakened{1, 1, 1};
/// What gets round a small thing however solid it is: the screening of a detour of 2 cm.
constexpr Bands kRoundALocalThing{0.93F, 0.71F, 0.41F};

/// Past the local occluders, the permeable materials and the doors that are ajar on a path. A door that
/// makes the sound at `source` does not weaken it.
Bands gainPastOccluders(const World& world, const LevelView& view, std::span<const Vec3> path, Vec3 source);
/// Past those doors alone.
Bands gainPastDoorsAjar(const World& world, std::span<const Vec3> path, Vec3 source);

struct Transmission {
  uint32_t walls = 0;
  Bands gain = kUnweakened;
  Surface mostSolid;  ///< Of those that were met.
};

/// Through the global occluders on a path. No walls if a tile on the way is not loaded.
Transmission transmitThroughWalls(const LevelView& view, std::span<const Vec3> path);
/// The same, on a straight line.
Transmission transmitThroughWalls(const LevelView& view, Vec3 from, Vec3 to);

/// Whether a mover stands in the way of routes.
bool isShut(const MovingThing& thing, const LevelInfo& level);
/// Whether a sound at `point` is a door's own: it lies in the leaf, or on it.
bool isMadeBy(const MovingThing& thing, Vec3 point);

/// Through the shut movers on a path that was found without them. One that makes the sound is no wall to it.
Transmission transmitThroughDoors(const World& world, std::span<const Vec3> path, Vec3 source);

}  // namespace earshot
