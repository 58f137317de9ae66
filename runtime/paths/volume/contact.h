#pragma once

#include "runtime/level/voxels/ray.h"
#include "runtime/paths/volume/window.h"

namespace earshot {

/// How a corner of a path lies against the voxels: which of the eight octants just round it are solid.
class Contact {
 public:
  Contact(const LevelView& view, const VoxelFrame& frame, Vec3f corner);

  /// The corner, moved a margin off any solid face that it lies exactly in, so that rays can start from it.
  Vec3f clearOfFaces() const;
  /// Whether the path presses on an edge here, so that no cut can shorten it.
  bool holds(Vec3f before, Vec3f after) const;
  /// Whether it lies on an edge that runs on straight both ways, and not on a step of a slanted one.
  bool isOnStraightEdge(const LevelView& view, const VoxelFrame& frame) const;
  /// The box in which the corner may try to slide: along what it touches, or across its bend in the open.
  Window freedom(Vec3f before, Vec3f after) const;

 private:
  bool isSolidToward(Vec3f direction) const;
  /// Whether the octants are the same on both sides along an axis.
  bool runsAlong(int axis) const;

  Vec3f corner_;
  unsigned solids_ = 0;  ///< Bit 4·z + 2·y + x, where 1 is the high side.
};

}  // namespace earshot
