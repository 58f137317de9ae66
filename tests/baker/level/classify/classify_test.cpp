#include "baker/level/classify/classify.h"

#include <optional>
#include <random>

#include <gtest/gtest.h>

#include "baker/level/classify/bricks.h"
#include "baker/level/classify/regions.h"
#include "tests/baker_support/box_level.h"

namespace earshot {
namespace {

/// Fails the test if two layers hold the voxel.
std::optional<Surface> surfaceInColumns(const std::vector<VoxelColumn>& columns, Vec3 point) {
  const Int3 voxel = floorToInt(point / BoxLevel::kVoxel);
  std::optional<Surface> found;
  for (const VoxelColumn& column : columns) {
    if (column.at != Int2{voxel.x >> kTileShift, voxel.y >> kTileShift}) continue;
    for (const VoxelLayer& layer : column.layers) {
      const auto brick =
          std::ranges::find(layer.bricks, PlacedBrick::placeOf(voxel >> kBrickShift), &PlacedBrick::place);
      if (brick == layer.bricks.end() || !hasVoxel(brick->voxels, voxel)) continue;
      EXPECT_FALSE(found);
      found = layer.surface;
    }
  }
  return found;
}

std::string verdictAt(const BoxLevel& level, Vec3 point, double localSize = 1) {
  const std::optional<Surface> surface = surfaceInColumns(level.classified(localSize), point);
  return !surface                                 ? "air"
         : surface->occluder == Occluder::kLocal  ? "local"
         : surface->occluder == Occluder::kGlobal ? "global"
                                                  : "judged";
}

/// Its middle is where four columns meet.
BoxLevel roomToFurnish() { return BoxLevel().room({-4.05, -4.05, 0.05}, {4.05, 4.05, 3.05}); }

TEST(Classify, CratesAndPillarsAreLocalButTheRoomIsNot) {
  BoxLevel level = roomToFurnish();
  level.box({-0.35, -0.35, 0.05}, {0.35, 0.35, 0.75}).box({2.05, 2.05, 0.05}, {2.65, 2.65, 3.05});
  for (const double x : {-0.35, 0.35}) EXPECT_EQ(verdictAt(level, {x, x, 0.45}), "local");
  EXPECT_EQ(verdictAt(level, {2.05, 2.25, 1.5}), "local");
  for (const Vec3 shell : {Vec3{0, 0, 0.05}, Vec3{2.25, 2.25, 3.05}, Vec3{4.03, 0, 1}})
    EXPECT_EQ(verdictAt(level, shell), "global");
  EXPECT_EQ(verdictAt(level, {0.35, 0.35, 0.45}, 0), "global");
}

TEST(Classify, LocalSizeIsTheWidthThatDecides) {
  const BoxLevel level = roomToFurnish().box({-0.75, -0.75, 0.05}, {0.75, 0.75, 2.45});
  EXPECT_EQ(verdictAt(level, {0.75, 0, 1}, 1), "global");
  EXPECT_EQ(verdictAt(level, {0.75, 0, 1}, 2), "local");
  EXPECT_EQ(verdictAt(level, {0.75, 0, 1}, 3), "local");
}

TEST(Classify, TablesAndSofasAreLocalEvenAgainstAWall) {
  BoxLevel level = roomToFurnish();
  level.box({-1.05, -0.45, 0.72}, {1.05, 0.45, 0.76});
  for (int leg = 0; leg < 4; ++leg) {
    const Vec3 foot{leg % 2 ? 0.92 : -0.98, leg / 2 ? 0.32 : -0.38, 0.05};
    level.box(foot, foot + Vec3{0.06, 0.06, 0.7});
  }
  level.box({3.15, -1.05, 0.05}, {4.03, 1.05, 0.85});
  EXPECT_EQ(verdictAt(level, {0, 0, 0.75}), "local");
  EXPECT_EQ(verdictAt(level, {0.95, 0.35, 0.35}), "local");
  EXPECT_EQ(verdictAt(level, {3.55, 0, 0.85}), "local");
  EXPECT_EQ(verdictAt(level, {4.03, 0, 0.45}), "global");
}

TEST(Classify, AStoolThatTouchesALongCounterIsLocal) {
  BoxLevel level = roomToFurnish();
  level.box({-3.05, 1.05, 0.05}, {3.05, 1.65, 0.95}).box({0.05, 0.55, 0.45}, {0.45, 1.02, 0.55});
  level.box({0.05, 0.55, 0.05}, {0.45, 0.58, 0.45});
  EXPECT_EQ(verdictAt(level, {0.25, 0.75, 0.55}), "local");
  EXPECT_EQ(verdictAt(level, {0.25, 1.05, 0.35}), "global");
}

TEST(Classify, PiersLintelsAndSillsAreWall) {
  BoxLevel level = roomToFurnish();
  level.wallWithHole({0.02, -4.05, 0.05}, {0.08, -0.05, 3.05}, {0, -1.25, 0}, {0, -0.25, 2.15});
  level.wallWithHole({0.02, -0.05, 0.05}, {0.08, 2.05, 3.05}, {0, 0.25, 0}, {0, 1.25, 2.15});
  level.wallWithHole({0.02, 2.05, 0.05}, {0.28, 4.05, 3.05}, {0, 2.55, 0.85}, {0, 3.45, 2.15});
  EXPECT_EQ(verdictAt(level, {0.05, 0.05, 1}), "global");
  EXPECT_EQ(verdictAt(level, {0.05, 0.75, 2.55}), "global");
  EXPECT_EQ(verdictAt(level, {0.05, 3.05, 0.45}), "global");
}

TEST(Classify, ScreensStairsAndBoothsAreGlobal) {
  BoxLevel level = roomToFurnish();
  level.box({-3.05, -3.05, 0.05}, {-0.55, -3.02, 2.05}).room({1.05, 1.05, 0.05}, {2.95, 2.95, 2.25});
  for (int step = 0; step < 15; ++step)
    level.box({-3.05, -1.05 + 0.2 * step, 0.05 + 0.2 * step}, {-2.25, -0.85 + 0.2 * step, 0.25 + 0.2 * step});
  EXPECT_EQ(verdictAt(level, {-2, -3.03, 1}), "global");
  EXPECT_EQ(verdictAt(level, {1.06, 2, 1}), "global");
  EXPECT_EQ(verdictAt(level, {-3.05, -0.75, 0.35}), "global");
}

TEST(Classify, LowWallsPlatesAndSolidStairsAreGlobal) {
  BoxLevel level = roomToFurnish();
  level.box({-3.05, -3.05, 0.05}, {-0.55, -2.85, 0.95}).box({1.05, -3.05, 0.05}, {2.35, -3.02, 2.05});
  for (int step = 0; step < 15; ++step)
    level.box({-2.05 + 0.2 * step, 3.15, 0.05}, {-1.85 + 0.2 * step, 4.03, 0.25 + 0.2 * step});
  for (const Vec3 point : {Vec3{-2, -3.05, 0.55}, Vec3{1.5, -3.03, 1}, Vec3{-1.55, 3.15, 0.25}})
    EXPECT_EQ(verdictAt(level, point), "global");
}

TEST(Classify, TheDesignersRuleOverridesButCutsNoWall) {
  BoxLevel level = roomToFurnish();
  level.box({-0.35, -0.35, 0.05}, {0.35, 0.35, 0.75}, {1, Occluder::kGlobal});
  level.box({1.05, -3.05, 0.05}, {5.05, -1.05, 2.55}, {2, Occluder::kLocal});
  level.box({-5.05, 2.05, 0.05}, {-1.05, 2.05, 2.55}, {0, Occluder::kGlobal});
  const std::vector<VoxelColumn> columns = level.classified();
  EXPECT_EQ(surfaceInColumns(columns, {0.35, 0, 0.45}), (Surface{1, Occluder::kGlobal}));
  EXPECT_EQ(surfaceInColumns(columns, {2, -1.05, 1}), (Surface{2, Occluder::kLocal}));
  EXPECT_EQ(surfaceInColumns(columns, {4.03, -1.05, 1}), (Surface{2, Occluder::kGlobal}));
  EXPECT_EQ(surfaceInColumns(columns, {-4.03, 2.05, 1}), (Surface{1, Occluder::kGlobal}));
}

TEST(Classify, APostBetweenTwoDoorsStaysGlobal) {
  const std::vector<VoxelColumn> columns = BoxLevel()
                                               .room({0.05, 0.05, 0.05}, {6.05, 6.05, 3.05})
                                               .box({3.05, 3.05, 0.05}, {3.25, 3.25, 3.05})
                                               .voxels();
  const VoxelBounds door{{30, 33, 0}, {31, 59, 30}};
  EXPECT_EQ(classifyColumn(columns[0], {}, {}, BoxLevel::info(), 1).layers.size(), 2U);
  EXPECT_EQ(classifyColumn(columns[0], {}, {&door, 1}, BoxLevel::info(), 1).layers.size(), 1U);
}

TEST(Classify, AThingFarAboveCostsNoMore) {
  BoxLevel level;
  level.box({0.05, 0.05, 0.05}, {6.05, 6.05, 0.05}).box({1.05, 1.05, 90000.05}, {1.45, 1.45, 90000.45});
  EXPECT_EQ(verdictAt(level, {1.05, 1.25, 90000.25}), "local");
}

/// Sheets that part a room, and boxes that crowd it, plug its gaps and cut through its walls.
BoxLevel crowdedLevel(unsigned seed) {
  std::mt19937 random(seed);
  const auto within = [&random](double most) { return most * (random() % 1000) / 1000; };
  BoxLevel level = BoxLevel().room({-3.05, -3.05, 0.05}, {3.05, 3.05, 2.05});
  const double gap = within(3) - 2, wide = 0.2 + within(0.7), high = 0.4 + within(2);
  level.wallWithHole({0.35, -3.05, 0.05}, {0.35, 3.05, 2.05}, {0, gap, 0}, {0, gap + wide, high});
  level.box({0.35 - within(0.4), gap, 0.05}, {0.35 + within(0.4), gap + wide, high});
  level.box({-3.05, -3.05, 0.85}, {-within(3), 3.05, 0.85});
  level.box({1.55, -2.55, 0.05}, {2.15, 2.55, 0.95});
  for (int i = 0; i < 4; ++i) {
    const Vec3 foot{1.05 + within(0.3), within(5) - 2.7, 0.05};
    level.box(foot, foot + Vec3{0.05, 0.4, 0.4}).box(foot + Vec3{0, 0, 0.4}, foot + Vec3{0.5, 0.4, 0.45});
  }
  for (int i = 0; i < 22; ++i) {
    const Vec3 low{within(6) - 3.3, within(6) - 3.3, random() % 3 ? 0.05 : within(2) - 0.3};
    level.box(low, low + Vec3{within(1.2), within(1.2), within(1.2)});
  }
  return level;
}

BitVolume airOfColumns(const std::vector<VoxelColumn>& columns) {
  BitVolume air({128, 128, 48});
  for (const VoxelColumn& column : columns) {
    for (const PlacedBrick& brick : blockingBricks(column, BoxLevel::info())) {
      air.stamp(brick.voxels,
                (brick.position() + Int3{8 * column.at.x + 8, 8 * column.at.y + 8, 1}) * kBrickSize);
    }
  }
  air.invert();
  return air;
}

TEST(Classify, LocalNeverJoinsTwoVolumesOfAir) {
  int levelsWithLocals = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    const BoxLevel level = crowdedLevel(seed);
    const BitVolume airBefore = airOfColumns(level.voxels());
    BitVolume airAfter = airOfColumns(level.classified());
    const Regions before(airBefore), after(airAfter);
    for (int joined = 0; joined < after.count(); ++joined) {
      BitVolume own(airAfter.size());
      for (const BitRun& run : after.runs(joined)) own.set(run);
      int volumes = 0;
      for (int volume = 0; volume < before.count(); ++volume) {
        if (own.count(before.runs(volume)[0]) == 0) continue;
        // Anything smaller may be the hollow of a thing.
        const Int3 size = before.bounds(volume).size();
        volumes += std::min({size.x, size.y, size.z}) >= 10 || std::max(size.x, size.y) > 45;
      }
      EXPECT_LE(volumes, 1) << "seed " << seed;
    }
    airAfter.remove(airBefore);
    levelsWithLocals += Regions(airAfter).count() > 0;
  }
  EXPECT_GE(levelsWithLocals, 35);
}

}  // namespace
}  // namespace earshot
