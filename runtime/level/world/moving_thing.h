#pragma once

#include "formats/mover.h"
#include "runtime/core/raster/lattice.h"
#include "runtime/level/world/rigid_motion.h"

namespace earshot {

/// What a mover that is partly open counts as.
enum class Ajar { kOpen, kShut };

/// A mover as it stands in one world.
struct MovingThing {
  MovingThing(uint32_t number, std::span<const TriangleCorners> shape, Surface made, bool isAHole,
              Memory* memory);

  uint32_t id;
  const char* name = "";
  Surface surface;
  bool isHole;
  Vector<TriangleCorners> triangles;  ///< Where it was made, like the bounds and the normal.
  Vec3 low, high;
  Vec3 normal;         ///< Of its largest triangle, which for a door is the leaf.
  double back, front;  ///< How far it reaches along that.

  struct State {
    RigidMotion motion;
    float openness = 0;
    CellBox voxels;  ///< The ones that it may touch.
  };
  State state;

  /// Whether it has a part in the voxels. One that is ajar only dulls paths.
  bool isInPlace() const { return state.openness == 0; }
  bool isAjar() const { return state.openness > 0 && state.openness < 1 && !isHole; }

  CellBox voxelsAfter(const RigidMotion& motion, double voxelSize) const;
  /// Whether it has voxels in a tile, or would have if it were not ajar.
  bool touches(Int3 tile, Ajar ajar) const;
  /// Whether a point lies within its bounds, or `margin` outside them.
  bool holds(Vec3 point, double margin) const;
  /// Whether a path passes between its back and its front, within `margin` of its bounds.
  bool isCrossedBy(std::span<const Vec3> path, double margin) const;

 private:
  bool isCrossedBy(Vec3 from, Vec3 to, double margin) const;
};

/// The tiles that a box of voxels touches, and the neighbours whose gates it may change.
CellBox tilesAround(const CellBox& voxels);

std::array<TriangleCorners, 12> trianglesOfBox(Vec3 low, Vec3 high);

}  // namespace earshot
