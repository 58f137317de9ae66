#pragma once

#include "runtime/level/voxels/level_view.h"

namespace earshot {

/// In metres. 0 where nothing bounds it nearby.
struct Opening {
  float width = 0, height = 0;
};

/// The gap that a path passes through at a corner.
Opening measureOpening(const LevelView& view, Vec3 before, Vec3 corner, Vec3 after);

}  // namespace earshot
