// Whether what was imported can be baked, and whether it looks like a level.
#pragma once

#include "baker/input/import/level.h"
#include "baker/input/import/placement.h"

namespace earshot {

/// Throws UserError, naming the mesh at fault, if the placements pass a limit. Allocates nothing for them.
Extent checkedExtent(const std::vector<PlacedMesh>& placements, double voxelSize);

/// Says so if a level of this size looks wrong by a factor of 100 or more.
std::optional<std::string> sizeWarning(Vec3 size, double scale);

/// Says so if the level's floors seem to stand upright. `axes` turned its file's axes into the product's.
std::optional<std::string> upAxisWarning(const Level& level, const Affine& axes);

/// Says so if a mesh lies too far from its own origin for 32-bit coordinates to hold its shape.
std::optional<std::string> precisionWarning(const std::vector<PlacedMesh>& placements, double voxelSize);

}  // namespace earshot
