#include <bit>

#include <gtest/gtest.h>

#include "baker/bake.h"
#include "baker/base/support/parallel.h"
#include "baker/level/link/find_sheets.h"
#include "baker/level/link/link_air.h"
#include "baker/level/tiles/packed_column.h"
#include "baker/level/tiles/sweep.h"
#include "formats/column_codec.h"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/random_level.h"
#include "tests/baker_support/voxelize_level.h"

namespace earshot {
namespace {

TEST(PackedColumn, ComesBackAsItWas) {
  for (const VoxelColumn& column : voxelizeLevel(randomLevel(2, 200), kExactVoxel)) {
    EXPECT_TRUE(unpackColumn(column.at, packLayers(flattenLayers(column))) == column);
  }
}

TEST(Sweep, FetchesEachColumnOnceAndHoldsOnlyAFront) {
  const Level level = generatedTown(8, 2);
  const BinnedLevel binned(level, 0.1);
  const ColumnGrid grid(binned.columns());
  size_t fetched = 0, worked = 0, mostHeld = 0;
  Sweep sweep;
  sweep.needs = [&](uint32_t column) { return grid.around(column, 1); };
  sweep.fetch = [&](const ColumnList& columns) {
    fetched += columns.size();
    std::vector<VoxelColumn> voxels;
    for (const uint32_t column : columns) voxels.push_back({binned.columns()[column].at});
    return voxels;
  };
  sweep.work = [&](std::span<const uint32_t> targets, const HeldColumns& held) {
    worked += targets.size();
    mostHeld = std::max<size_t>(mostHeld, held.size() - std::count(held.begin(), held.end(), nullptr));
    for (const uint32_t target : targets) {
      for (const uint32_t other : sweep.needs(target))
        ASSERT_TRUE(held[other] && held[other]->at == binned.columns()[other].at);
    }
  };
  runSweep(sweep, grid.all(), binned.columns().size(), 10);
  EXPECT_EQ(fetched, 64U * 17U);
  EXPECT_EQ(worked, fetched);
  EXPECT_LE(mostHeld, 10U + 2U * 18U);
}

TEST(Shards, HoldEachColumnOnceAndAboutEqualSurface) {
  // Tall rooms in one corner of open ground.
  Level level = blockOfRooms(10, 3);
  addTriangle(level, {{{0, 0, 9}, {1500000, 0, 9}, {0, 1200000, 9}}});
  const BinnedLevel binned(level, 0.1);
  const std::vector<VoxelColumn> voxels = voxelizeLevel(level, 0.1);
  for (const int count : {1, 2, 7, 1000}) {
    ColumnList all;
    std::vector<size_t> bricks(count);
    for (int index = 0; index < count; index += count < 1000 ? 1 : 333) {
      for (const uint32_t column : columnsOfShard(binned, {index, count})) {
        all.push_back(column);
        bricks[index] += voxels[column].layers[0].bricks.size();
      }
    }
    std::ranges::sort(all);
    EXPECT_EQ(std::ranges::adjacent_find(all), all.end());
    if (count > 7) continue;
    EXPECT_EQ(all, ColumnGrid(binned.columns()).all());
    EXPECT_LT(std::ranges::max(bricks), 1.5 * std::ranges::min(bricks));
  }
}

TEST(Bake, EqualsTheStagesAppliedToTheWholeLevel) {
  // More columns than one batch holds.
  Level level = generatedTown(5, 1);
  for (Triangle& triangle : level.triangles) triangle.surface.occluder = Occluder::kJudged;
  const Baked baked = bakeLevel(level, {}, {.keepVoxels = true});
  ASSERT_GT(baked.figures.columns, 256U);

  const BinnedLevel binned(level, 0.1);
  const std::vector<VoxelColumn> raw = voxelizeLevel(level, 0.1);
  std::map<Int2, VoxelColumn> classified;
  uint64_t solid = 0;
  for (const VoxelColumn& column : raw) {
    std::vector<const VoxelColumn*> near;
    for (const VoxelColumn& other : raw) {
      if (std::abs(other.at.x - column.at.x) <= 1 && std::abs(other.at.y - column.at.y) <= 1)
        near.push_back(&other);
    }
    classified[column.at] = classifyColumn(column, near, {}, baked.info, 1);
  }
  for (const ChunkEntry& entry : readDirectory(baked.file, baked.file.size(), heapMemory())) {
    if (entry.id.type != kColumnChunk) continue;
    const auto at = [&](int dx, int dy) {
      const auto found = classified.find({entry.id.key[0] + dx, entry.id.key[1] + dy});
      return found == classified.end() ? nullptr : &found->second;
    };
    VoxelColumn expected = *at(0, 0);
    expected.gates = linkAir(expected, {at(-1, 0), at(1, 0), at(0, -1), at(0, 1)}, baked.info);
    expected.sheets =
        findSheets(binned, *std::ranges::find(binned.columns(), expected.at, &ColumnBin::at), baked.info);
    ASSERT_TRUE(decodeColumn(entry.id, chunkPayload(baked.file, entry), baked.info, heapMemory()) ==
                expected);
    for (const VoxelLayer& layer : expected.layers) {
      for (const PlacedBrick& brick : layer.bricks) {
        for (const uint64_t slice : brick.voxels) solid += std::popcount(slice);
      }
    }
  }
  EXPECT_EQ(baked.figures.solidVoxels, solid);
  EXPECT_EQ(baked.info.low, (Int3{-1, -1, 0}));
  EXPECT_EQ(baked.info.high, (Int3{2500, 500, 96}));
}

TEST(Bake, GivesTheSameBytesOnAnyNumberOfThreads) {
  const Level level = blockOfRooms(4, 2);
  Bytes one, many;
  withThreads(1, [&] { one = bakeLevel(level).file; });
  withThreads(5, [&] { many = bakeLevel(level).file; });
  EXPECT_TRUE(one == many);
}

}  // namespace
}  // namespace earshot
