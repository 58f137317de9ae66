// A surface fills every voxel that it touches, so the voxels of a railing are those of a wall. Only the
// triangles can tell the two apart: cut across, a bar is a small island with air all round it, and so it
// parts no air.
#pragma once

#include <vector>

#include "baker/input/import/level.h"

namespace earshot {

/// For each triangle, 1 if it is left to the baker's judgement and belongs to a bar, a slat or a wire.
std::vector<uint8_t> findBars(const Level& level);

}  // namespace earshot
