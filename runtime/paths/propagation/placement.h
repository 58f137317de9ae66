#pragma once

#include "runtime/level/voxels/level_view.h"

namespace earshot {

/// Where a source or a listener is taken to be.
struct Placement {
  enum Kind { kInAir, kMoved, kBuried, kNotLoaded, kOffTheGrid };

  Kind kind = kInAir;
  Vec3 point;  ///< Inside an air voxel, for the first two kinds.
};

/// Surfaces fill the voxels that they touch, so a footstep or a radio on a wall lies in a solid one. This
/// finds the air that it belongs to, no more than two voxels away.
Placement placeInAir(const LevelView& view, Vec3 point);

}  // namespace earshot
