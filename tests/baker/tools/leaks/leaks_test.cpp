#include "baker/tools/leaks/leaks.h"

#include <gmock/gmock.h>

#include "baker/tools/leaks/min_cut.h"
#include "runtime/level/scene/scene.h"
#include "tests/baker_support/box_level.h"
#include "tests/baker_support/refusal.h"

namespace earshot {
namespace {

LeakReport leaksOf(const BoxLevel& level, const LeakQuestion& question) {
  const Scene scene(level.baked(), heapMemory());
  return findLeaks(LevelView(scene.level(), scene.columns()), question);
}

/// Two rooms that a doorway joins at x = 4, with no wall yet at x = 0 or x = 8.
BoxLevel roomsWithOpenEnds() {
  BoxLevel level;
  for (const double z : {0.05, 2.85}) level.box({0.05, 0.05, z}, {8.05, 4.05, z});
  for (const double y : {0.05, 4.05}) level.box({0.05, y, 0.05}, {8.05, y, 2.85});
  return level.wallWithHole({4.05, 0.05, 0.05}, {4.05, 4.05, 2.85}, {0, 1.05, 0}, {0, 2.05, 2.15});
}

BoxLevel& closeEnd(BoxLevel& level, double x) { return level.box({x, 0.05, 0.05}, {x, 4.05, 2.85}); }

/// The hole keeps `side` metres of air each way.
BoxLevel& closeEndBut(BoxLevel& level, double x, double thick, Vec3 hole, double side) {
  const Vec3 half{0, side / 2 + 0.05, side / 2 + 0.05};
  return level.wallWithHole({x, 0.05, 0.05}, {x + thick, 4.05, 2.85}, hole - half, hole + half);
}

constexpr Vec3 kInFirstRoom{2, 2, 1.5};

TEST(Leaks, ASealedHouseHasNone) {
  BoxLevel level = roomsWithOpenEnds();
  closeEnd(closeEnd(level, 0.05), 8.05);
  EXPECT_EQ(leaksOf(level, {kInFirstRoom}).verdict, LeakVerdict::kSealed);
  EXPECT_EQ(leaksOf(level, {}).verdict, LeakVerdict::kSealed);
  EXPECT_THAT(refusalOf([&] { leaksOf(level, {Vec3{4.05, 3, 1}}); }), testing::HasSubstr("lies in a solid"));

  const LeakReport between = leaksOf(level, {kInFirstRoom, Vec3{6, 2, 1.5}});
  ASSERT_EQ(between.gaps.size(), 1U);
  EXPECT_NEAR(between.gaps[0].area, 0.9 * 2, 1e-6);
}

TEST(Leaks, EveryGapIsFoundThoughItIsInTheNextRoom) {
  BoxLevel level = roomsWithOpenEnds();
  const Vec3 crack{0.05, 3.05, 0.45}, vent{8.25, 1.2, 2.2};
  closeEndBut(closeEndBut(level, 0.05, 0, crack, 0.1), 8.05, 0.4, vent, 0.4);
  for (const LeakQuestion& question : {LeakQuestion{kInFirstRoom}, LeakQuestion{}}) {
    const LeakReport report = leaksOf(level, question);
    ASSERT_EQ(report.gaps.size(), 2U);
    EXPECT_LT(distance(report.gaps[0].centre, vent), 0.15);
    EXPECT_NEAR(report.gaps[0].area, 0.16, 1e-6);
    EXPECT_LT(distance(report.gaps[1].centre, crack), 0.1);
    EXPECT_NEAR(report.gaps[1].area, 0.01, 1e-6);
  }
}

TEST(Leaks, AWindowIsAnOpeningUnlessItsRoomIsNamed) {
  BoxLevel level = roomsWithOpenEnds();
  closeEndBut(closeEnd(level, 0.05), 8.05, 0, {0, 2, 1.5}, 1);
  EXPECT_EQ(leaksOf(level, {}).verdict, LeakVerdict::kSealed);
  EXPECT_EQ(leaksOf(level, {kInFirstRoom}).gaps.size(), 1U);
  EXPECT_EQ(leaksOf(BoxLevel().walls({0, 0, 0}, {4, 4, 3}), {kInFirstRoom}).verdict, LeakVerdict::kOpen);
}

TEST(MinCut, TakesTwoLightEdgesOverOneHeavy) {
  const std::vector<CutEdge> edges{{0, 1, 10}, {1, 2, 3}, {1, 3, 9}, {2, 3, 1}, {2, 4, 8}, {3, 4, 4}};
  EXPECT_EQ(sinkSideOfCut(5, edges, std::array{0U}, 4), (std::vector{false, false, true, false, true}));
}

TEST(Leaks, CountsTheRoomsThatItExaminedAndSkipped) {
  const auto counts = [](const BoxLevel& level) {
    const LeakReport report = leaksOf(level, {});
    return std::vector{report.closedRooms, report.openRooms};
  };
  BoxLevel sealed = roomsWithOpenEnds(), windowed = roomsWithOpenEnds();
  EXPECT_THAT(counts(closeEnd(closeEnd(sealed, 0.05), 8.05)), testing::ElementsAre(2, 0));
  EXPECT_THAT(counts(closeEndBut(closeEnd(windowed, 0.05), 8.05, 0, {0, 2, 1.5}, 1)),
              testing::ElementsAre(0, 2));
  EXPECT_THAT(counts(BoxLevel().walls({0, 0, 0}, {4, 4, 3})), testing::ElementsAre(0, 0));
}

}  // namespace
}  // namespace earshot
