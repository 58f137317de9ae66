#pragma once

#include "formats/voxel_column.h"

namespace earshot {

/// Adds voxels to the column's layers of the same surface.
void addLayer(VoxelColumn& column, VoxelLayer layer);
void mergeLayers(VoxelColumn& column, const VoxelColumn& extra);

}  // namespace earshot
