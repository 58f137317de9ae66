#pragma once

#include "baker/level/classify/sizes.h"
#include "baker/level/classify/window.h"

namespace earshot {

/// Islands that are joined in three dimensions, cut out of a window with LocalSizes::kSurround voxels of what
/// surrounds them.
class Thing {
 public:
  /// `runs` and `box`, which includes the surround, have the window's x and y. The runs' z is the window's
  /// slice, and the box's the level's.
  Thing(const ColumnWindow& window, std::span<const BitRun> runs, const VoxelBounds& box,
        const LocalSizes& sizes);

  /// Within the box.
  std::span<const BitRun> runs() const { return runs_; }

  /// Whether sound gets round it by a small detour, and it is no part of the building.
  bool hasLocalShape() const;
  /// Whether it touches just one volume of air, besides hollows that none of the other `islands` in the box
  /// touches.
  bool joinsNoAir(BitVolume islands) const;

 private:
  bool isNarrow(std::span<const BitRun> runs) const;
  bool isLow() const;
  bool isLowWall() const;
  bool leans() const;
  bool stands() const;
  bool carries() const;
  bool isUnderSlab() const;
  bool partsAirAt(int z) const;

  LocalSizes sizes_;

  Int3 size_;  ///< Of the thing alone.
  std::vector<BitRun> runs_;
  BitVolume own_, others_;
};

}  // namespace earshot
