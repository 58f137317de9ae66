#pragma once

#include "baker/level/voxelize/binned_level.h"

namespace earshot {

/// The planes of a column's largest flat occluders, sorted. The order of the triangles makes no difference.
Vector<Sheet> findSheets(const BinnedLevel& level, const ColumnBin& bin, const LevelInfo& info);

}  // namespace earshot
