#pragma once

#include "baker/input/import/level.h"
#include "baker/level/project/stream.h"

namespace earshot {

/// A level that is built from boxes, in metres. Like any mesh, a box is only its faces.
class BoxLevel {
 public:
  static constexpr double kVoxel = 0.1;

  /// Materials 0 and 1 stop nothing and everything; 2 does too, and wins over 1.
  static LevelInfo info();

  BoxLevel() { level_.materials = info().materials; }

  BoxLevel& box(Vec3 low, Vec3 high, Surface surface = {1, Occluder::kJudged});
  /// Four walls, 4 cm thick, just inside these bounds.
  BoxLevel& walls(Vec3 low, Vec3 high);
  /// The same with a floor and a ceiling.
  BoxLevel& room(Vec3 low, Vec3 high);
  /// A wall that is thin along x, with one hole in it. Only the hole's y and z count.
  BoxLevel& wallWithHole(Vec3 low, Vec3 high, Vec3 holeLow, Vec3 holeHigh);

  const Level& level() const { return level_; }
  /// Sorted by position.
  std::vector<VoxelColumn> classified(double localSize = 1) const;
  std::vector<VoxelColumn> voxels() const;
  Bytes baked(StreamContent content = StreamContent::kBoth) const;

 private:
  Level level_;
};

}  // namespace earshot
