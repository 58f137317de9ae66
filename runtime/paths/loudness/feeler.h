#pragma once

#include <optional>

#include "runtime/level/voxels/ray.h"

namespace earshot {

/// Measures the solids round a route with short rays. Its points are metres from the corner of a nearby tile.
class Feeler {
 public:
  Feeler(const LevelView& view, Vec3 near)
      : view_(view),
        frame_(VoxelFrame::near(near, view.level().voxelSize)),
        voxel_(static_cast<float>(frame_.voxelSize)) {}

  /// In metres.
  float voxel() const { return voxel_; }
  Vec3f toLocal(Vec3 point) const { return frame_.toLocal(point) * voxel_; }

  bool isSolid(Vec3f point) const { return view_.blocks(frame_.origin + floorToInt(point / voxel_)); }
  /// The metres of air along a unit vector, or `reach` if there is that much.
  float clearance(Vec3f from, Vec3f direction, float reach) const;

  /// A surface fills the voxels that it touches. This is how far behind a voxel's face the surface lies,
  /// where a ray along `direction` has met the face at `hit`.
  float insetAt(Vec3f hit, Vec3f direction) const;

 private:
  const LevelView& view_;
  VoxelFrame frame_;
  float voxel_;
};

}  // namespace earshot
