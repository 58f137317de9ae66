#include <random>

#include <gtest/gtest.h>

#include "runtime/sound/panning/room_warp.h"
#include "runtime/sound/panning/vbap_panner.h"
#include "tests/support/audio_scene.h"

namespace earshot {
namespace {

VbapPanner vbapFor(const Layout& layout) { return {layout, layout.panned(), heapMemory()}; }

TEST(Vbap, FollowsTheTangentLaw) {
  const Gains gains = vbapFor(domeLayout()).gains(directionOf({50, 0}));
  EXPECT_NEAR((gains[0] - gains[3]) / (gains[0] + gains[3]), std::tan(20 * kDegree) / std::tan(40 * kDegree),
              1e-9);
}

TEST(Vbap, AnImaginaryLoudspeakerSharesItsPowerEqually) {
  const Gains below = vbapFor(domeLayout()).gains({0, 0, -1}), above = vbapFor(domeLayout()).gains({0, 0, 1});
  for (size_t i = 0; i < 9; ++i) {
    EXPECT_NEAR(below[i], i < 5 ? std::sqrt(0.2) : 0, 1e-9);
    EXPECT_NEAR(above[i], i < 5 ? 0 : 0.5, 1e-9);
  }
}

TEST(Vbap, AMirroredSourceGetsMirroredGains) {
  const VbapPanner vbap = vbapFor(domeLayout());
  const std::array<size_t, 9> twins{1, 0, 2, 4, 3, 6, 5, 8, 7};
  for (int step = 0; step < 400; ++step) {
    const Angles angles{step * 7.3, std::fmod(step * 3.1, 180) - 90};
    const Gains left = vbap.gains(directionOf(angles)),
                right = vbap.gains(directionOf({-angles.azimuth, angles.elevation}));
    for (size_t i = 0; i < twins.size(); ++i) ASSERT_NEAR(left[i], right[twins[i]], 1e-7);
  }
}

TEST(Vbap, StereoIsSurroundFoldedDown) {
  const VbapPanner stereo = vbapFor(layoutOfAngles("", {{30, 0}, {-30, 0}}));
  const VbapPanner surround = vbapFor(layoutOfAngles("", {{30, 0}, {-30, 0}, {0, 0}, {110, 0}, {-110, 0}}));
  for (int step = 0; step < 200; ++step) {
    const Vec3 direction = directionOf({step * 7.3, std::fmod(step * 3.1, 180) - 90});
    const Gains five = surround.gains(direction);
    ASSERT_NEAR(std::pow(stereo.gains(direction)[0], 2),
                five[0] * five[0] + five[2] * five[2] / 2 + five[3] * five[3], 1e-9);
  }
}

TEST(Vbap, LoudspeakersAnywhereGiveUnitPowerWithoutJumps) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> any(-1, 1);
  for (size_t count = 1; count < 14; ++count) {
    std::vector<Angles> angles;
    while (angles.size() < count) angles.push_back({(count % 2 ? 180 : 60) * any(random), 80 * any(random)});
    const VbapPanner vbap = vbapFor(layoutOfAngles("", angles));
    for (size_t i = 0; i < count; ++i) EXPECT_NEAR(vbap.gains(directionOf(angles[i]))[i], 1, 1e-9);
    for (int probe = 0; probe < 200; ++probe) {
      const Vec3 direction = directionOf({180 * any(random), 90 * any(random)});
      ASSERT_NEAR(vbap.gains(direction).power(), 1, 1e-9);
      ASSERT_GT(vbap.corners(direction)[1].channels, 0U) << "no triangle holds the direction";
    }
  }
}

TEST(RoomWarp, SendsTheNamedAnglesToTheCornersAndBack) {
  EXPECT_EQ(warpToCube({0, 0}), (Vec3{0, 1, 0}));
  EXPECT_EQ(warpToCube({30, 30}), (Vec3{-1, 1, 1}));
  EXPECT_EQ(warpToCube({-110, -30}), (Vec3{1, -1, -1}));
  for (int step = 0; step < 400; ++step) {
    const Angles angles{step * 7.3, std::fmod(step * 3.1, 180) - 90};
    ASSERT_LT(distance(directionInCube(warpToCube(angles) * 0.3), directionOf(angles)), 1e-9);
  }
}

}  // namespace
}  // namespace earshot
