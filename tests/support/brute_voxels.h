// What the voxelizers are held against: the separating axis theorem, a cell at a time.
#pragma once

#include <random>

#include "runtime/core/raster/lattice.h"

namespace earshot {

/// Whether the triangle touches the closed cell of 2^shift voxels.
bool touchesCell(const SnappedTriangle& triangle, Int3 cell, int shift = 0);

/// A triangle that passes through or near the voxels from `low` to `low + size`. In turn of chance: small,
/// large, a sliver, a line, a point, flat on an axis, with corners on voxel boundaries, or up to `reach`
/// lattice steps across.
SnappedTriangle awkwardTriangle(std::mt19937_64& random, Int3 low, int size, int64_t reach);

}  // namespace earshot
