#pragma once

#include <set>

#include "baker/input/import/level.h"
#include "runtime/core/raster/lattice.h"

namespace earshot {

/// Metres. A power of two, so that lattice points are exact doubles.
constexpr double kExactVoxel = 0.125;

/// Awkward triangles (tests/support/brute_voxels.h) of several surfaces, round the corner where eight tiles
/// meet at `centre`, and up to `reach` lattice steps across.
Level randomLevel(uint64_t seed, int triangles, Int3 centre = {}, int64_t reach = 1 << 15);

void addTriangle(Level& level, const SnappedTriangle& corners, Surface surface = {});

using SurfaceCells = std::set<std::pair<Surface, Int3>>;

/// The cells of 2^shift voxels that hold a voxel of each surface.
SurfaceCells cellsOfColumns(std::span<const VoxelColumn> columns, int shift = 0);

/// The cells that each surface's triangles touch, by brute force. With `only`, just those in that column.
SurfaceCells cellsByBruteForce(const Level& level, int shift = 0, const Int2* only = nullptr);

}  // namespace earshot
