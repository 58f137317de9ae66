#include "baker/level/project/storeys.h"

#include <gmock/gmock.h>

#include "baker/bake.h"
#include "tests/baker_support/box_level.h"
#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

std::vector<std::pair<int, int>> storeysFoundIn(const BoxLevel& level) {
  std::vector<HeightProfile> profiles;
  for (const VoxelColumn& column : level.classified())
    profiles.push_back(profileColumn(column, BoxLevel::info()));
  std::vector<std::pair<int, int>> bands;
  for (const Storey storey : findStoreys(profiles, {}, BoxLevel::kVoxel))
    bands.emplace_back(storey.bottom, storey.top);
  return bands;
}

using testing::ElementsAre;
using testing::Pair;

TEST(Storeys, RunFromEachFloorToItsCeilingAndLeaveOutTheRoof) {
  BoxLevel level;
  level.room({0.05, 0.05, -3.05}, {9.05, 7.05, -0.35}).room({0.05, 0.05, 0.05}, {9.05, 7.05, 4.05});
  level.box({2.05, 2.05, 4.05}, {2.45, 2.45, 6.05});
  EXPECT_THAT(storeysFoundIn(level), ElementsAre(Pair(-30, -4), Pair(1, 40)));
}

TEST(Storeys, AreThoseOfAHouseOnWideGround) {
  BoxLevel level;
  level.box({-40, -40, 0.05}, {40, 40, 0.05});
  level.room({0.05, 0.05, 0.55}, {8.05, 8.05, 3.05}).room({0.05, 0.05, 3.05}, {8.05, 8.05, 6.05});
  EXPECT_THAT(storeysFoundIn(level), ElementsAre(Pair(6, 30), Pair(31, 60)));
}

TEST(Storeys, EndJustBelowTheUsualTopOfTheWallsWithoutACeiling) {
  BoxLevel level;
  level.walls({0.05, 0.05, 0.05}, {12.05, 12.05, 2.55}).box({3.05, 3.05, 0.05}, {6.05, 3.08, 7.05});
  EXPECT_THAT(storeysFoundIn(level), ElementsAre(Pair(1, 25))) << "with no floor either";
  EXPECT_THAT(storeysFoundIn(level.box({0.05, 0.05, 0.05}, {12.05, 12.05, 0.05})), ElementsAre(Pair(1, 25)));
}

TEST(Storeys, AreNotSplitByAGalleryInAHall) {
  BoxLevel level;
  level.room({0.05, 0.05, 0.05}, {20.05, 12.05, 8.05}).box({0.05, 0.05, 3.05}, {4.05, 12.05, 3.05});
  EXPECT_THAT(storeysFoundIn(level), ElementsAre(Pair(1, 80)));
}

TEST(Storeys, AreNotTheTopsOfParapets) {
  BoxLevel level;
  level.box({0.05, 0.05, 0.05}, {20.05, 15.05, 0.05}).box({0.05, 0.05, 5.55}, {20.05, 15.05, 5.55});
  level.box({0.05, 0.05, 0.05}, {20.05, 1.05, 2.55}).box({0.05, 14.05, 0.05}, {1.05, 15.05, 5.55});
  EXPECT_THAT(storeysFoundIn(level), ElementsAre(Pair(1, 55)));
}

TEST(Storeys, AreNotSlabsBuriedUnderAFloor) {
  BoxLevel level;
  level.room({0.05, 0.05, -1.75}, {9.05, 7.05, 0.05}).room({0.05, 0.05, 0.05}, {9.05, 7.05, 3.05});
  level.box({4.05, 0.05, 0.05}, {4.25, 5.05, 3.05});
  EXPECT_THAT(storeysFoundIn(level), ElementsAre(Pair(1, 30)));
  EXPECT_THAT(storeysFoundIn(level.box({-20, -20, -4.55}, {30, 30, -4.05})), ElementsAre(Pair(1, 30)));
}

TEST(Storeys, IncludeANarrowUpperFloor) {
  BoxLevel level;
  level.room({0.05, 0.05, 0.05}, {12.05, 3.05, 2.75}).room({0.05, 0.05, 2.75}, {11.05, 3.05, 5.45});
  EXPECT_THAT(storeysFoundIn(level), ElementsAre(Pair(1, 27), Pair(28, 54)));
}

TEST(Storeys, AreFoundAmongLowWallsAndOnBareGround) {
  BoxLevel level;
  EXPECT_THAT(storeysFoundIn(level), ElementsAre());
  EXPECT_EQ(storeysFoundIn(level.box({0.05, 0.05, 0.05}, {12.05, 12.05, 0.05})).size(), 1U);
  EXPECT_THAT(storeysFoundIn(level.walls({2.05, 2.05, 0.05}, {9.05, 9.05, 1.05})), ElementsAre(Pair(1, 10)));
}

TEST(Storeys, GivenByTheUserAreRoundedInwardAndSorted) {
  const std::array bands{HeightBand{3.25, 5.98}, HeightBand{-0.3, 2.7}};
  EXPECT_THAT(findStoreys({}, bands, 0.1), ElementsAre(Storey{-3, 27}, Storey{33, 59}));
  EXPECT_THAT(refusalOf([] {
                findStoreys({}, std::array{HeightBand{1.01, 1.09}}, 0.1);
              }),
              testing::HasSubstr("from 1.01 to 1.09 m"));
}

TEST(Storeys, GivenOutsideTheLevelsHeightsGetAWarning) {
  const LevelInfo room = bakeLevel(BoxLevel().room({0, 0, 0}, {4, 4, 3}).level()).info;
  const auto warnings = [&](double floor, double ceiling) {
    return bandWarnings(std::array{HeightBand{floor, ceiling}}, room);
  };
  EXPECT_THAT(warnings(0, 3), ElementsAre());
  EXPECT_THAT(warnings(0.5, 2), ElementsAre());
  EXPECT_THAT(warnings(0, 300), ElementsAre(testing::HasSubstr("from 0 to 300 m reaches above the level")));
  EXPECT_THAT(warnings(-1, 3), ElementsAre(testing::HasSubstr("reaches below the level")));
  EXPECT_THAT(warnings(100, 103), ElementsAre(testing::HasSubstr("misses the level")));
}

TEST(Storeys, AreCheckedByABakeButNotByAShard) {
  const Workspace workspace;
  workspace.write("a.obj", "v 0 0 0\nv 4 0 0\nv 0 3 0\nf 1 2 3\n");
  workspace.write("a.toml", "meshes = 'a.obj'\nhrtf = false\nstorey = { floor = 100, ceiling = 103 }");
  const Outcome whole =
      workspace.earshot({"bake", "--settings", "a.toml", "--device", "cpu", "-o", "a.earshot"});
  EXPECT_THAT(whole.err, testing::HasSubstr("misses the level"));
  const Outcome shard = workspace.earshot(
      {"bake", "--settings", "a.toml", "--device", "cpu", "--cache", "cache", "--shard", "0/2"});
  EXPECT_EQ(shard.status, 0);
  EXPECT_THAT(shard.err, testing::Not(testing::HasSubstr("misses the level")));
}

}  // namespace
}  // namespace earshot
