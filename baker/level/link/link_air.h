#pragma once

#include "formats/level_info.h"
#include "formats/voxel_column.h"

namespace earshot {

/// The gates on a classified column's four sides, by which the runtime joins its air to its neighbours'.
/// `beside` holds the classified columns at −x, +x, −y and +y, or null where there is none.
Vector<Gate> linkAir(const VoxelColumn& column, const std::array<const VoxelColumn*, 4>& beside,
                     const LevelInfo& level);

}  // namespace earshot
