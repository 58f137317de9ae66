#include "earshot/head.h"

#include <gtest/gtest.h>

#include "runtime/sound/head/head_frame.h"

namespace earshot {
namespace {

EarshotSpherical foundByHead(EarshotHeadPose pose, EarshotVec3 position, double parallax = 1,
                             bool keepsRadius = false) {
  return earshot_to_spherical(earshot_head_locate(pose, position, parallax, keepsRadius));
}

TEST(Head, IsDisplacedFirstAndThenTurned) {
  const EarshotVec3 object{0, 0.3, 0}, left{-0.3, 0, 0};
  EXPECT_NEAR(foundByHead({left}, object).azimuth, -45, 1e-9);
  EXPECT_NEAR(foundByHead({left}, object).radius, 0.424, 1e-3);
  EXPECT_NEAR(foundByHead({left, {-45, 0, 0}}, object).azimuth, 0, 1e-9);
  EXPECT_NEAR(foundByHead({left}, object, 1, true).radius, 0.3, 1e-9);
  EXPECT_NEAR(foundByHead({left}, object, std::sqrt(3)).azimuth, -60, 1e-9);
}

TEST(Head, PitchesUpAndRollsWithTheRightEarDown) {
  EXPECT_NEAR(foundByHead({{}, {90, 20, 0}}, {-1, 0, 0}).elevation, -20, 1e-9);
  const EarshotSpherical ground = foundByHead({{}, {0, 0, 90}}, {0, 0, -1});
  EXPECT_NEAR(ground.azimuth, -90, 1e-9);
  EXPECT_NEAR(ground.elevation, 0, 1e-9);
}

TEST(Head, GetsItsAnglesBackFromItsAxes) {
  const HeadFrame frame({-130, 40, 75});
  const EarshotOrientation angles = orientationFromAxes(frame.ahead * 3.0, frame.up);
  EXPECT_NEAR(angles.yaw, -130, 1e-9);
  EXPECT_NEAR(angles.pitch, 40, 1e-9);
  EXPECT_NEAR(angles.roll, 75, 1e-9);
}

TEST(Head, InterpolatesByTheShortestTurn) {
  const EarshotHeadPose pose =
      earshot_head_interpolate({{0, 0, 0}, {170, 0, 0}}, {{0.4, 0, 0}, {-150, 0, 0}}, 0.5);
  EXPECT_NEAR(pose.orientation.yaw, -170, 1e-9);
  EXPECT_NEAR(pose.displacement.x, 0.2, 1e-12);
}

TEST(Head, EachEarHasItsOwnAngleAndDistance) {
  EarshotSpherical ears[2];
  earshot_head_ears({0, 0.175, 0}, ears);
  EXPECT_NEAR(ears[0].azimuth, -std::atan(0.5) / kDegree, 1e-9);
  EXPECT_NEAR(ears[1].azimuth, std::atan(0.5) / kDegree, 1e-9);
  EXPECT_NEAR(ears[0].radius, EARSHOT_HEAD_RADIUS * (std::sqrt(3) + 30 * kDegree), 1e-9)
      << "a tangent and an arc";
  earshot_head_ears({-EARSHOT_HEAD_RADIUS - 0.01, 0, 0}, ears);
  EXPECT_NEAR(ears[0].radius, 0.01, 1e-9);
  EXPECT_GT(ears[1].radius, EARSHOT_HEAD_RADIUS * std::numbers::pi);
}

}  // namespace
}  // namespace earshot
