#pragma once

#include <map>

#include "baker/level/classify/bricks.h"
#include "baker/level/classify/islands.h"

namespace earshot {

/// Decides which of a column's judged voxels are local. It keeps its scratch space from one column to the
/// next.
class Judge {
 public:
  /// The arguments are those of classifyColumn().
  BrickList localVoxels(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours,
                        std::span<const VoxelBounds> movers, const LevelInfo& level, const LocalSizes& sizes);

 private:
  void judgeGroups(const BitVolume& islands);
  void judgeSmallThings(const BitVolume& islands);
  bool meetsColumn(int thing) const;
  bool isLonger(int thing, int length) const;
  /// In the window's x and y and the level's z, with its surround.
  VoxelBounds boxOf(int thing) const;
  bool acceptIfLocal(int thing, const BitVolume& islands);
  void addRun(const BitRun& run, Int3 offset);

  Int2 column_;
  LocalSizes sizes_{0, 1};
  std::span<const VoxelBounds> movers_;
  ColumnWindow window_;
  IslandFinder finder_;
  Regions things_;
  BitVolume claimed_;                 ///< The groups that are local, or that another column may find so.
  std::vector<HeightRange> refused_;  ///< Where a chair would be, in each group that is not local.
  std::map<int32_t, Brick> local_;
};

}  // namespace earshot
