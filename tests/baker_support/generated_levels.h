// Levels of any size, for tests and benchmarks of scale. All are in metres, Z up.
#pragma once

#include "baker/input/import/level.h"

namespace earshot {

constexpr double kRoomSize = 5, kStoreyHeight = 3.2;

/// A roofed block of `rooms` by `rooms` rooms on each storey, with a doorway in every inner wall. `wallShift`
/// moves one wall near the middle of the ground floor along x.
Level blockOfRooms(int rooms, int storeys, double wallShift = 0);

/// A town's blocks start at the origin. A street runs along the low x and the low y side of each.
constexpr double kTownBlock = 50, kTownStreet = 10;

/// Flat ground, and in each block four hollow houses of seeded size and turn, with doors, windows and upper
/// floors. Each face is cut into `detail` strips, which changes the triangles and not the surface.
Level generatedTown(int blocksX, int blocksY, int detail = 1);

/// The level's triangles as a Wavefront file, to be baked with `--up z`.
std::string objText(const Level& level);

}  // namespace earshot
