#pragma once

#include "baker/input/import/level.h"

namespace earshot {

/// Seconds for OpenVDB's meshToVolume at its narrowest band, a voxel to each side. Unsigned, it skips the
/// search for the mesh's inside.
double timeMeshToVolume(const Level& level, double voxelSize, bool isSigned);

/// Seconds for Recast's rcRasterizeTriangles, into a heightfield that is already made.
double timeRecast(const Level& level, double voxelSize);

}  // namespace earshot
