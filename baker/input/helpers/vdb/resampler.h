#pragma once

#include <map>

#include "baker/input/import/affine.h"
#include "baker/input/vdb/vdb_messages.h"

namespace earshot {

/// Carries a foreign grid's voxels over to the level's, so that what was sound-tight stays so.
class Resampler {
 public:
  /// `toLevel` takes the centre of a foreign voxel, by its index, to the level's frame in finest voxels.
  explicit Resampler(const Affine& toLevel);

  /// About how many voxels `count` foreign ones make. Throws std::runtime_error if they or their bounds pass
  /// a limit.
  double checkLimits(Int3 low, Int3 high, double count, double voxelSize) const;
  /// Both ends are included.
  void addBox(Int3 low, Int3 high);
  std::vector<BrickAt> bricks() const;

 private:
  struct Cells {
    Int3 low, high;
  };

  Cells cellsOf(Int3 voxel) const;
  void fill(Cells cells);

  Affine toLevel_;
  Vec3 reach_;  ///< Half the size of the box round one foreign voxel.
  bool isAligned_;
  std::map<Int3, Brick> bricks_;
  std::map<Int3, Brick>::iterator last_ = bricks_.end();
};

}  // namespace earshot
