// Tells local occluders from global ones. docs/baking/occluders.md gives the rules.
#pragma once

#include <span>

#include "baker/level/classify/bit_volume.h"
#include "formats/level_info.h"
#include "formats/voxel_column.h"

namespace earshot {

/// How many columns away, along x and y, a neighbour can change a column's result. 0 if `localSize` is 0.
int classifyReach(double localSize, double voxelSize);

/// Turns layers that overlap and may be kJudged into disjoint kGlobal and kLocal ones.
///
/// `neighbours` are the unclassified columns within classifyReach(), in any order; null pointers and `column`
/// itself may be among them. `movers` are the bounds of the doors within that reach, which no column holds.
/// Of `level`, only the voxel size, the threshold and the materials' occlusion are read.
VoxelColumn classifyColumn(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours,
                           std::span<const VoxelBounds> movers, const LevelInfo& level, double localSize);

}  // namespace earshot
