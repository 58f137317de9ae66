#include <gtest/gtest.h>

#include "tests/support/built_level.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

TEST(Placement, AFootstepIsHeardOnItsOwnStoreyWhereverTheFloorLiesInItsVoxel) {
  for (const double thickness : {0.0, 0.1, 0.35}) {
    for (const double floor : {3.0, 3.004, 3.05, 3.096}) {
      const api::Scene scene =
          BuiltLevel().box({0, 0, 0}, {4, 4, 6}).box({0, 0, floor - thickness}, {4, 4, floor}).scene();
      api::Solver solver(scene);
      EXPECT_EQ(solver.query({1, 1, 4.7}, {2, 2, floor}).status, EARSHOT_PATH_DIRECT)
          << floor << " " << thickness;
      EXPECT_EQ(solver.query({1, 1, 1.6}, {2, 2, floor}).status, EARSHOT_PATH_BLOCKED)
          << floor << " " << thickness;
    }
  }
}

TEST(Placement, ARadioOnAWallIsHeardInItsOwnRoomAndNotInTheNextOrInTheWall) {
  for (const double thickness : {0.1, 0.2, 0.32, 0.5}) {
    for (const double face : {3.0, 3.004, 3.05, 3.096}) {
      const api::Scene scene =
          BuiltLevel().box({0, 0, 0}, {6, 4, 3}).box({face, 0, 0}, {face + thickness, 4, 3}).scene();
      api::Solver solver(scene);
      for (const double height : {0.0, 1.2}) {
        const EarshotVec3 near{face - 0.001, 2, height}, far{face + thickness + 0.001, 2, height};
        EXPECT_EQ(solver.query({1, 1, 1.6}, near).status, EARSHOT_PATH_DIRECT) << face << " " << thickness;
        EXPECT_EQ(solver.query({5, 1, 1.6}, far).status, EARSHOT_PATH_DIRECT) << face << " " << thickness;
        EXPECT_EQ(solver.query({5, 1, 1.6}, near).status, EARSHOT_PATH_BLOCKED) << face << " " << thickness;
      }
    }
  }
}

TEST(Placement, AListenerWhoBrushesADoorFrameHearsBothRooms) {
  const api::Scene scene = twoRooms().scene();
  api::Solver solver(scene);
  for (const double x : {4.9, 4.95, 5.0, 5.05}) {
    for (const EarshotVec3 source : {EarshotVec3{1, 1, 1}, EarshotVec3{9, 1, 1}}) {
      const EarshotPath path = solver.query({x, 3.551, 1.6}, source);
      ASSERT_TRUE(isHeard(path)) << x;
      EXPECT_NEAR(path.arrival.distance, distance({x, 3.551, 1.6}, fromC(source)), 0.2);
      EXPECT_EQ(fromC(path.points[0]), (Vec3{x, 3.551, 1.6}));
    }
  }
}

TEST(Placement, APointDeepInASolidIsHeardOnlyThroughIt) {
  BuiltLevel level;
  for (int i = 0; i <= 10; ++i) level.box({0, 0, 0.1 * i}, {1, 1, 0.1 * i});
  level.box({3, 0, 0}, {6, 3, 3});
  const api::Scene scene = level.scene();
  for (const EarshotVec3 inside : {EarshotVec3{0.5, 0.5, 0.5}, EarshotVec3{4.5, 1.5, 1.5}}) {
    const EarshotPath path = api::Solver(scene).query({2, -2, 1}, inside);
    EXPECT_EQ(path.status, EARSHOT_PATH_BLOCKED);
    EXPECT_EQ(path.wall_count, 1U);
  }
}

}  // namespace
}  // namespace earshot
