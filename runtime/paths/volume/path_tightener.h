#pragma once

#include "runtime/level/voxels/ray.h"
#include "runtime/paths/volume/taut_string.h"

namespace earshot {

/// Pulls a path taut on the voxels themselves. A corridor of boxes bends it at edges that are only air, and
/// leaves out the fringe along slanted walls. Every change is proved by a ray, so the path never crosses a
/// solid.
class PathTightener {
 public:
  PathTightener(size_t capacity, Memory* memory);

  void tighten(const LevelView& view, const VoxelFrame& frame, TautString& string, Vector<Vec3f>& points);

 private:
  bool isClear(Vec3f from, Vec3f to) const;
  Vec3f farthestSeen(Vec3f eye, Vec3f seen, Vec3f hidden);
  bool chamfer(Vector<Vec3f>& points, size_t corner);
  void cutCorners(Vector<Vec3f>& points);
  bool shiftCorners(std::span<Vec3f> run, Vec3f shift);
  void sidestep(std::span<Vec3f> run);
  void sidestepCorners(Vector<Vec3f>& points);
  void slideCorners(TautString& string, Vector<Vec3f>& points);

  const LevelView* view_ = nullptr;
  VoxelFrame frame_;
  Vector<Window> freedoms_;
  Vector<Float4> slid_;
};

}  // namespace earshot
