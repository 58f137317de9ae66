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

  void start(const LevelView& view, const VoxelFrame& frame, Vector<Vec3f>& points);
  /// Works on one corner, or slides them all once. True when the path is taut.
  bool advance(const LevelView& view, TautString& string, Vector<Vec3f>& points);

 private:
  /// What each round does, in this order.
  enum class Pass { kCut, kSlide, kSidestep };

  bool isClear(Vec3f from, Vec3f to) const;
  Vec3f farthestSeen(Vec3f eye, Vec3f seen, Vec3f hidden);
  bool chamfer(Vector<Vec3f>& points, size_t corner);
  size_t cutCorner(Vector<Vec3f>& points, size_t corner);
  size_t sidestepCluster(Vector<Vec3f>& points, size_t first);
  bool slideCorners(TautString& string, Vector<Vec3f>& points, size_t attempt);

  const LevelView* view_ = nullptr;
  VoxelFrame frame_;
  int round_ = 0;
  Pass pass_ = Pass::kCut;
  size_t next_ = 0;  ///< The corner, or the attempt at sliding.
  bool isSlideSnagged_ = false;
  float lengthBeforeRound_ = 0;
  Vector<Window> freedoms_;
  Vector<Float4> slid_;
};

}  // namespace earshot
