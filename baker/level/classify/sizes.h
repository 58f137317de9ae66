#pragma once

#include <algorithm>
#include <cmath>

#include "formats/voxel_column.h"

namespace earshot {

/// The lengths, in voxels, that follow from --local-size.
struct LocalSizes {
  /// How far round a thing its air is examined.
  static constexpr int kSurround = 3;
  static constexpr int kLongestReach = 3;
  static constexpr double kLowestRoom = 2.1;  ///< Metres.

  LocalSizes(double localSize, double voxelSize)
      : local(static_cast<int>(std::lround(std::min(localSize / voxelSize, 1e6)))),
        lowestRoom(static_cast<int>(kLowestRoom / voxelSize) + 2) {}

  /// A thing touches one voxel more than its width fills.
  int narrow() const { return local + 1; }
  /// The longest group of furniture, such as a table with its chairs.
  int longest() const { return std::min(local * 9 / 2, kLongestReach * kTileSize - kSurround); }
  /// Anything upright for this long may be a wall.
  int upright() const { return std::min(local * 8 / 5 + 1, lowestRoom); }
  /// The longest chair or stool, turned any way.
  int smallThing() const { return local * 3 / 2; }
  /// A flat, upright face of at least this size is the side of a cupboard or a counter, not a chair's back.
  int sideWidth() const { return std::max(local * 4 / 5, 1); }
  int sideHeight() const { return local * 7 / 10; }
  /// Whether the window's rim is too far away to change what is found round a small thing.
  bool seesSmallThings() const { return sideWidth() + 2 * smallThing() + kSurround < margin(); }
  /// How far past a column's sides its window goes: whole bricks.
  int margin() const { return (longest() + kSurround + kBrickSize - 1) / kBrickSize * kBrickSize; }

  int local, lowestRoom;
};

}  // namespace earshot
