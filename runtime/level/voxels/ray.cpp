#include "runtime/level/voxels/ray.h"

namespace earshot {

RayHit firstHit(const LevelView& view, const VoxelFrame& frame, Vec3f from, Vec3f to) {
  RayHit hit;
  hit.end = walkRay(view, frame, from, to, VoxelSet::kBlocking, [&](const Tile&, Int3 voxel, float share) {
    hit.voxel = frame.origin + voxel;
    hit.share = share;
    return false;
  });
  return hit;
}

RayHit firstHit(const LevelView& view, Vec3 from, Vec3 to) {
  const VoxelFrame frame = VoxelFrame::near(from, view.level().voxelSize);
  return firstHit(view, frame, frame.toLocal(from), frame.toLocal(to));
}

}  // namespace earshot
