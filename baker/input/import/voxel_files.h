#pragma once

#include "baker/input/import/level.h"
#include "baker/input/import/placement.h"
#include "baker/input/import/surfaces.h"

namespace earshot {

/// Adds the grids of OpenVDB files to the level's voxels, and widens `extent` to hold them. Patterns match
/// the grids' names.
void addVoxelFiles(const std::vector<std::filesystem::path>& files, const BakeSettings& settings,
                   const SurfaceTable& surfaces, NameRules& rules, Level& level, Extent& extent);

}  // namespace earshot
