#include <random>

#include <gtest/gtest.h>

#include "runtime/sound/panning/panner.h"
#include "tests/support/audio_scene.h"
#include "tests/support/plain_size_panner.h"

namespace earshot {
namespace {

double largestGainGap(const Gains& a, const Gains& b) {
  double gap = 0;
  for (size_t i = 0; i < a.size(); ++i) gap = std::max(gap, std::abs(a[i] - b[i]));
  return gap;
}

class SizePanning : public testing::Test {
 protected:
  Vec3 within(double least, double most) {
    std::uniform_real_distribution<double> any(least, most);
    return {any(random), any(random), any(random)};
  }

  std::mt19937 random{7};
  const Layout layout = domeLayout();
  const CubePanner cube{layout, layout.panned(), heapMemory()};
  const Panner panner{buildPanningTables(layout, 0, heapMemory()), {}, heapMemory()};
};

TEST_F(SizePanning, APointBetweenTwoLoudspeakersFollowsTheSineLaw) {
  const Gains gains = panner.inCube({-0.25, 1, 0}, {}, EARSHOT_SHAPE_BOX);
  EXPECT_NEAR(gains[0], std::sin(kQuarterTurn / 4), 1e-12);
  EXPECT_NEAR(gains[2], std::cos(kQuarterTurn / 4), 1e-12);
  EXPECT_NEAR(gains.sum(), gains[0] + gains[2], 1e-12);
}

// Objects this large keep every axis sum above its threshold, which the plain sum does not have.
TEST_F(SizePanning, TheTablesGiveThePlainSum) {
  const PlainSizePanner plain(layout);
  for (int i = 0; i < 20; ++i) {
    const Vec3 position = within(-1, 1), size = within(0.5, 1.1);
    EXPECT_LT(largestGainGap(panner.inCube(position, size, EARSHOT_SHAPE_BOX), plain.gains(position, size)),
              2e-4);
  }
}

TEST_F(SizePanning, TheGeneralFormGivesThePlainSumForBothShapes) {
  const PlainSizePanner plain(layout);
  const auto panPoint = [&](Vec3 at) { return cube.gains(at); };
  const GridPanner general(buildGainGrid({40, 40, 20}, true, panPoint, heapMemory()), heapMemory());
  for (int i = 0; i < 16; ++i) {
    const Vec3 position = within(-1.1, 1.1), size = within(0.15, 1);
    const Gains gains = general.gains({position, size, cube.spread()}, static_cast<EarshotShape>(i % 2));
    EXPECT_LT(largestGainGap(gains, plain.gains(position, size, i % 2 == 1)), 1e-4);
  }
}

TEST_F(SizePanning, ASphereReachesTheCornersLessThanItsBox) {
  const Vec3 size{0.4, 0.4, 0.4};
  EXPECT_LT(panner.inCube({0, 0, 0}, size, EARSHOT_SHAPE_ELLIPSOID)[0] /
                panner.inCube({0, 0, 0}, size, EARSHOT_SHAPE_ELLIPSOID)[2],
            panner.inCube({0, 0, 0}, size, EARSHOT_SHAPE_BOX)[0] /
                panner.inCube({0, 0, 0}, size, EARSHOT_SHAPE_BOX)[2]);
}

TEST_F(SizePanning, PowerIsConstantOverPositionAndSize) {
  for (int i = 0; i < 2000; ++i) {
    const auto shape = static_cast<EarshotShape>(i % 2);
    const Vec3 position = within(-1.2, 1.2), size = highest(within(-0.3, 1) * (i % 3 == 0 ? 0.1 : 1), {});
    ASSERT_NEAR(panner.inCube(position, size, shape).power(), 1, 1e-9);
    const Gains gains = panner.inWorld(
        {unitOr(position, kAhead), 3 * std::abs(position.x), 360 * size.x, 180 * size.z, shape});
    ASSERT_NEAR(gains.power(), 1, 1e-9);
    ASSERT_EQ(gains[9], 0) << "the LFE";
  }
}

TEST_F(SizePanning, NothingJumpsAsASourceGoesRoundGrowsOrLeavesTheRoom) {
  const auto sourceAt = [](int course, double t) -> Subtense {
    if (course == 0) return {directionOf({360 * t, 20}), 5};
    if (course == 1) return {directionOf({360 * t, -10}), 5, 50, 20};
    if (course == 2) return {directionOf({70, 10}), 3 * t};
    return {directionOf({20, 0}), 5, 200 * t, 0};
  };
  for (int course = 0; course < 4; ++course) {
    for (double t = 0; t < 1; t += 0.001) {
      ASSERT_LT(
          largestGainGap(panner.inWorld(sourceAt(course, t)), panner.inWorld(sourceAt(course, t + 0.001))),
          0.04)
          << course << " at " << t;
    }
  }
}

TEST_F(SizePanning, WidthReachesTheLoudspeakersThatItCovers) {
  const auto ahead = [&](double width) { return panner.inWorld({kAhead, 10, width, 0}); };
  EXPECT_GT(ahead(4)[2], 0.98);
  EXPECT_GT(ahead(60)[0], 0.4);
  EXPECT_LT(ahead(60)[3], 0.25);
  EXPECT_GT(ahead(360)[3], 0.35);
  EXPECT_NEAR(ahead(100)[0], ahead(100)[1], 1e-4);
}

TEST_F(SizePanning, ALayerBelowTheEarsPlaysASizedSourceAsOneAboveDoes) {
  const auto thirdGain = [](double elevation) {
    const Layout three = layoutOfAngles("three", {{30, 0}, {-30, 0}, {0, elevation}});
    const Panner layered(buildPanningTables(three, 0, heapMemory()), {}, heapMemory());
    return layered.inWorld({directionOf({0, elevation}), 5, 20, 20})[2];
  };
  EXPECT_GT(thirdGain(30), 0.8);
  EXPECT_NEAR(thirdGain(-30), thirdGain(30), 0.1);
}

TEST_F(SizePanning, BetweenNearAndFarTheTwoBlend) {
  const Vec3 direction = directionOf({60, 10});
  Gains blend = panner.inWorld({direction, 1});
  blend.fadeTo(panner.inWorld({direction, 2}), 0.3);
  EXPECT_LT(largestGainGap(panner.inWorld({direction, 1.3}), blend), 1e-9);
  EXPECT_LT(largestGainGap(panner.inWorld({direction, 0}), cube.gains({})), 1e-9);
}

}  // namespace
}  // namespace earshot
