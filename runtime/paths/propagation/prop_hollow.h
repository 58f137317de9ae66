// Only surfaces are voxelized, so a generator or a car is hollow, and an engine in its middle is sealed in.
#pragma once

#include <optional>

#include "runtime/level/voxels/level_view.h"

namespace earshot {

struct PropHollow {
  CellBox bounds;  ///< Of its air.
  Int3 exit;       ///< An air voxel just outside the prop.
};

/// If an air voxel lies in a sealed hollow that nobody could stand in, whose shell is no part of a building.
std::optional<PropHollow> propAround(const LevelView& view, Int3 voxel);

}  // namespace earshot
