#include <gtest/gtest.h>

#include "baker/bake.h"
#include "runtime/level/world/rigid_motion.h"
#include "tests/baker_support/box_level.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

TEST(Sheets, ARadioOnAWallThinnerThanAVoxelIsHeardOnItsOwnSide) {
  for (const double angle : {0.0, 30.0, 77.0}) {
    for (const double wall : {3.0, 3.01, 3.05, 3.09}) {
      const RigidMotion motion = RigidMotion::about({}, {0, 0, 1}, angle, {-5000, 700, 200});
      Level level = BoxLevel().box({0, 0, 0}, {6, 4, 3}).box({wall, 0, 0}, {wall, 4, 3}).level();
      for (Vec3& vertex : level.vertices) vertex = motion.apply(vertex);
      const api::Scene scene(bakeLevel(level).file);
      api::Solver solver(scene);
      for (const double side : {-1.0, 1.0}) {
        const EarshotVec3 radio = toC(motion.apply({wall + 0.005 * side, 2.03, 1.2}));
        EXPECT_TRUE(isHeard(solver.query(toC(motion.apply({3 + 2 * side, 1, 1.6})), radio)))
            << angle << " " << wall;
        EXPECT_FALSE(isHeard(solver.query(toC(motion.apply({3 - 2 * side, 1, 1.6})), radio)))
            << angle << " " << wall;
      }
    }
  }
}

TEST(Sheets, FeetThatSinkIntoAThinFloorStayAboveItAndALampUnderItStaysBelow) {
  for (const double floor : {3.0, 3.01, 3.05, 3.09}) {
    const api::Scene scene(
        bakeLevel(BoxLevel().box({0, 0, 0}, {4, 4, 6}).box({0, 0, floor}, {4, 4, floor}).level()).file);
    api::Solver solver(scene);
    EXPECT_TRUE(isHeard(solver.query({1, 1, 4.6}, {2, 2, floor - 0.01}))) << floor;
    EXPECT_TRUE(isHeard(solver.query({1, 1, 1.6}, {2, 2, floor - 0.02}))) << floor;
  }
}

}  // namespace
}  // namespace earshot
