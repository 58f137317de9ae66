#include "baker/level/classify/regions.h"

#include <random>
#include <set>

#include <gtest/gtest.h>

namespace earshot {
namespace {

BitVolume speckledVolume(unsigned seed, Int3 size, unsigned percent) {
  std::mt19937 random(seed);
  BitVolume volume(size);
  for (int i = 0; i < size.x * size.y * size.z; ++i) {
    if (random() % 100 < percent)
      volume.set({i % size.x, i % size.x + 1, i / size.x % size.y, i / size.x / size.y});
  }
  return volume;
}

std::set<Int3> voxelsOfVolume(const BitVolume& volume) {
  std::set<Int3> voxels;
  volume.forEachVoxel([&voxels](Int3 voxel) { voxels.insert(voxel); });
  return voxels;
}

TEST(Regions, AreThoseThatAFloodFinds) {
  for (const int width : {5, 64, 130}) {
    const BitVolume volume = speckledVolume(width, {width, 7, 5}, 30);
    std::set<Int3> left = voxelsOfVolume(volume);
    const Regions regions(volume);
    for (int region = 0; region < regions.count(); ++region) {
      BitVolume own(volume.size());
      for (const BitRun& run : regions.runs(region)) own.set(run);
      const std::set<Int3> claimed = voxelsOfVolume(own);
      std::vector<Int3> flooded{*claimed.begin()};
      ASSERT_EQ(left.erase(flooded[0]), 1U);
      for (size_t next = 0; next < flooded.size(); ++next) {
        for (int face = 0; face < 6; ++face) {
          Int3 beside = flooded[next];
          beside[face / 2] += face % 2 * 2 - 1;
          if (left.erase(beside)) flooded.push_back(beside);
        }
      }
      EXPECT_EQ(claimed, std::set<Int3>(flooded.begin(), flooded.end()));
    }
    EXPECT_TRUE(left.empty());
  }
}

TEST(BitVolume, DilatesAcrossWordsButNotAcrossRows) {
  const BitVolume volume = speckledVolume(1, {128, 6, 5}, 1);
  const VoxelBounds all{{}, volume.size() - Int3{1, 1, 1}};
  std::set<Int3> expected;
  for (const Int3 voxel : voxelsOfVolume(volume)) {
    for (int i = 0; i < 27; ++i) {
      const Int3 near = voxel + Int3{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
      if (all.meets({near, near})) expected.insert(near);
    }
  }
  BitVolume dilated = volume;
  dilated.dilate();
  EXPECT_EQ(voxelsOfVolume(dilated), expected);
}

}  // namespace
}  // namespace earshot
