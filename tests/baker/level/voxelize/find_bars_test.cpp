#include "baker/level/voxelize/find_bars.h"

#include <gtest/gtest.h>

#include "runtime/level/world/moving_thing.h"

namespace earshot {
namespace {

/// Boxes in a row along y, 2 m high, turned about the vertical.
Level rowOfBoards(double width, double pitch, double degrees, Occluder occluder = Occluder::kJudged) {
  const RigidMotion motion = RigidMotion::about({}, {0, 0, 1}, degrees, {});
  Level level;
  for (int board = 0; board < 20; ++board) {
    for (const TriangleCorners& corners :
         trianglesOfBox({0, board * pitch, 0}, {0.02, board * pitch + width, 2})) {
      const auto first = static_cast<uint32_t>(level.vertices.size());
      for (const Vec3 corner : corners) level.vertices.push_back(motion.apply(corner));
      level.triangles.push_back({{first, first + 1, first + 2}, {0, occluder}});
    }
  }
  return level;
}

size_t countBars(const Level& level) { return std::ranges::count(findBars(level), 1); }

TEST(FindBars, RailingsAndFencesAreBarsAtAnyAngle) {
  for (const double degrees : {0.0, 17.0, 45.0}) {
    EXPECT_EQ(countBars(rowOfBoards(0.02, 0.12, degrees)), 20U * 12);
    EXPECT_EQ(countBars(rowOfBoards(0.1, 0.15, degrees)), 20U * 12);
  }
}

TEST(FindBars, BoardsThatTouchOrNearlyDoAreAWall) {
  for (const double degrees : {0.0, 17.0, 45.0}) {
    for (const double width : {0.1, 0.095, 0.11})
      EXPECT_EQ(countBars(rowOfBoards(width, 0.1, degrees)), 0U) << width;
  }
}

TEST(FindBars, TheDesignersRuleWins) {
  EXPECT_EQ(countBars(rowOfBoards(0.02, 0.12, 0, Occluder::kGlobal)), 0U);
}

TEST(FindBars, LegsThatStandApartAreLeftWithTheirTable) {
  for (const double pitch : {0.5, 1.2}) EXPECT_EQ(countBars(rowOfBoards(0.06, pitch, 17)), 0U) << pitch;
}

TEST(FindBars, APostBesideADoorIsNone) {
  Level level = rowOfBoards(0.02, 0.3, 0);
  const auto leaf = trianglesOfBox({0, -0.9, 0}, {0.02, 0, 2});
  level.movers.push_back({"Door", {}, {leaf.begin(), leaf.end()}});
  EXPECT_EQ(countBars(level), 19U * 12);
}

}  // namespace
}  // namespace earshot
