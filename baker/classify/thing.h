#pragma once

#include "baker/classify/bit_volume.h"
#include "baker/classify/sizes.h"

namespace earshot {

/// Islands that are joined in three dimensions, cut out of a window with LocalSizes::kSurround voxels of what
/// surrounds them.
class Thing {
 public:
  Thing(std::span<const BitRun> runs, const VoxelBounds& bounds, const BitVolume& solid,
        const LocalSizes& sizes);

  /// Whether sound gets round it by a small detour, and it is no part of the building.
  bool hasLocalShape() const;
  /// Whether it touches just one volume of air, besides hollows that none of the other `islands` touches.
  bool joinsNoAir(const BitVolume& islands) const;

 private:
  bool isNarrow(std::span<const BitRun> runs) const;
  bool isLow() const;
  bool leans() const;
  bool stands() const;
  bool carries() const;
  bool isUnderSlab() const;
  bool fillsGap() const;

  LocalSizes sizes_;
  VoxelBounds box_;  ///< In the window.
  Int3 size_;        ///< Of the thing alone.
  std::vector<BitRun> runs_;
  BitVolume own_, others_;
};

}  // namespace earshot
