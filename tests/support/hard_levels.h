// Seeded levels that are hard on a search: nothing in them lies along the grid, and the way round is long.
#pragma once

#include "tests/support/built_level.h"

namespace earshot {

struct HardLevel {
  BuiltLevel level;
  /// Places in its air, all joined to each other but for the odd room of a ruin that has stayed whole.
  std::vector<Vec3> places;
};

/// A roofed block of 6 by 6 rooms of 5 m on each storey, with doorways in some walls and two stair wells in
/// each floor, turned about the z axis. Each wall is `padding` metres thicker all round.
HardLevel turnedBuilding(int storeys, double degrees, unsigned seed, double padding = 0);

/// A maze of rough tunnels on two levels, with `side` by `side` chambers on each, 9 m apart.
HardLevel caves(int side, unsigned seed);

/// `side` by `side` leaning houses with broken walls and floors, on rough ground that is strewn with slabs.
HardLevel ruinedStreets(int side, unsigned seed);

}  // namespace earshot
