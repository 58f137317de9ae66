#pragma once

#include "baker/level/classify/regions.h"
#include "baker/level/classify/sizes.h"
#include "baker/level/classify/window.h"

namespace earshot {

/// In the level; both ends are included.
struct HeightRange {
  int32_t low, high;
};

/// Finds the voxels that might be furniture: in their horizontal slice they form a small island, alone or
/// once the walls that they lean on are taken away.
///
/// A small island that the window's rim cuts is kept, as it may be one. So whatever is left out here is left
/// out in every column's window, which is what makes each column's verdicts safe beside the others'.
class IslandFinder {
 public:
  /// Both return a volume like the window's own, which lasts until the next call.
  const BitVolume& findGroups(const ColumnWindow& window, const LocalSizes& sizes);
  /// Small things may also lean on the sides of large furniture. They are looked for only between these
  /// heights.
  const BitVolume& findSmallThings(const ColumnWindow& window, const LocalSizes& sizes,
                                   std::span<const HeightRange> heights);

 private:
  void start(const ColumnWindow& window, int longest);
  void addSides(int width);
  void addFreeIslands(int z);
  void addLeaningIslands(int z);
  void add(int region, int z);
  bool isSmall(int region) const;
  bool hasWall(int region) const;
  bool standsOut(int region) const;

  int longest_ = 0, shortestWall_ = 0;

  BitVolume islands_;
  BitVolume slice_, walls_, rest_;  ///< One slice: all of it, what may be wall, and what leans on that.
  BitVolume tall_, lower_;  ///< The slice's voxels that are upright for a wall's height, and for a side's.
  Regions regions_;
};

}  // namespace earshot
