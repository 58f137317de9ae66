#pragma once

#include <vector>

#include "runtime/core/raster/lattice.h"

namespace earshot {

/// Triangles that stand for a layer which came as voxels: its outer faces, joined into rectangles in each
/// brick.
std::vector<SnappedTriangle> facesOfVoxels(Int2 column, const VoxelLayer& layer);

}  // namespace earshot
