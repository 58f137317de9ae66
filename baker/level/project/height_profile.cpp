#include "baker/level/project/height_profile.h"

#include <bit>

#include "baker/level/classify/bricks.h"

namespace earshot {
namespace {

/// The solid cells of one layer, in a stack of bricks.
struct StackLayer {
  int32_t z;
  uint64_t cells;
};

/// The cells of stack[index] with no solid within `reach` layers, going up (`step` 1) or down (−1).
uint64_t cellsWithRoom(std::span<const StackLayer> stack, size_t index, int step, int reach) {
  uint64_t cells = stack[index].cells;
  for (size_t i = index + step; cells && i < stack.size(); i += step) {
    if (std::abs(stack[i].z - stack[index].z) > reach) break;
    cells &= ~stack[i].cells;
  }
  return cells;
}

uint64_t cellsOfWalls(std::span<const StackLayer> stack, size_t index, size_t height) {
  if (index + 1 < height || stack[index].z - stack[index + 1 - height].z >= static_cast<int>(height))
    return 0;
  // The inside of a solid mass is no wall. Air is looked for within the brick only.
  constexpr uint64_t kFirstOfRows = 0x0101010101010101;
  const uint64_t air = ~stack[index].cells;
  uint64_t cells = (air << 1 & ~kFirstOfRows) | (air & ~kFirstOfRows) >> 1 | air << 8 | air >> 8;
  for (size_t i = 0; i < height; ++i) cells &= stack[index - i].cells;
  return cells;
}

}  // namespace

HeightProfile profileColumn(const VoxelColumn& column, const LevelInfo& level) {
  const BrickList bricks = blockingBricks(column, level);
  // Each layer of bricks gets tallies for its own heights and for the one above, where its floors are.
  HeightProfile profile;
  std::array<std::vector<StackLayer>, 64> stacks;
  std::array<std::vector<size_t>, 64> places;
  for (const PlacedBrick& brick : bricks) {
    const int32_t base = brick.position().z * kBrickSize;
    for (int32_t z = base; z <= base + kBrickSize; ++z) {
      if (profile.empty() || profile.back().z < z) profile.push_back({z});
    }
    for (int z = 0; z < kBrickSize; ++z) {
      if (!brick.voxels[z]) continue;
      stacks[brick.place & 63].push_back({base + z, brick.voxels[z]});
      places[brick.place & 63].push_back(profile.size() - 1 - kBrickSize + z);
    }
  }
  const int headroom = voxelsIn(kHeadroom, level.voxelSize), wall = voxelsIn(kLowestWall, level.voxelSize);
  for (size_t s = 0; s < stacks.size(); ++s) {
    uint64_t above = 0;
    for (size_t i = stacks[s].size(); i-- > 0;) {
      HeightTally* tally = &profile[places[s][i]];
      const uint64_t floor = cellsWithRoom(stacks[s], i, 1, headroom);
      tally[1].floor += std::popcount(floor);
      tally[1].roofed += std::popcount(floor & above);
      tally->ceiling += std::popcount(cellsWithRoom(stacks[s], i, -1, headroom));
      tally->wall += std::popcount(cellsOfWalls(stacks[s], i, wall));
      above |= stacks[s][i].cells;
    }
  }
  std::erase_if(profile, [](const HeightTally& tally) { return tally == HeightTally{tally.z}; });
  return profile;
}

}  // namespace earshot
