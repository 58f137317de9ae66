#pragma once

#include <vector>

#include "formats/level_info.h"

namespace earshot {

constexpr double kHeadroom = 1.5;    ///< Metres of air that make a surface a floor or a ceiling.
constexpr double kLowestWall = 0.5;  ///< Metres.

/// At least 1.
inline int voxelsIn(double metres, double voxelSize) {
  return std::max(1, static_cast<int>(std::lround(metres / voxelSize)));
}

/// What one layer of voxels holds, in cells.
struct HeightTally {
  int64_t z = 0;
  int64_t floor = 0;    ///< Air on solid, with room to stand.
  int64_t roofed = 0;   ///< The floor that has something above it.
  int64_t ceiling = 0;  ///< Solid with room to stand below it.
  int64_t wall = 0;     ///< Solid beside air, that goes on downwards.

  bool operator==(const HeightTally&) const = default;
};

/// Rising, and without the layers that hold nothing.
using HeightProfile = std::vector<HeightTally>;

/// The profile of a classified column. It does not depend on the level's storeys or bounds.
HeightProfile profileColumn(const VoxelColumn& column, const LevelInfo& level);

}  // namespace earshot
