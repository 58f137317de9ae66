#pragma once

#include <optional>

#include "runtime/level/voxels/level_view.h"

namespace earshot {

/// The bounds of a closed prop, in metres.
struct PropBounds {
  Vec3 low, high;

  bool operator==(const PropBounds&) const = default;
  bool holds(Vec3 point) const { return lowest(highest(point, low), high) == point; }
  /// How far the line from `inside` to `toward` runs within them.
  float depthOf(Vec3 inside, Vec3 toward) const;
};

/// Where a source or a listener is taken to be.
struct Placement {
  enum Kind { kInAir, kMoved, kBuried, kNotLoaded, kOffTheGrid };

  Kind kind = kInAir;
  Vec3 point;                      ///< Inside an air voxel, for the first two kinds.
  std::optional<PropBounds> prop;  ///< If it was moved out of one.
};

/// Surfaces fill the voxels that they touch, so a footstep or a radio on a wall lies in a solid one. This
/// finds the air that it belongs to, no more than two voxels away. From the hollow of a closed prop, it
/// goes on to the air outside.
Placement placeInAir(const LevelView& view, Vec3 point);

}  // namespace earshot
