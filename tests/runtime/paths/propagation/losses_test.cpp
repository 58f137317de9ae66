#include <gtest/gtest.h>

#include "runtime/paths/propagation/loss_model.h"
#include "tests/support/built_level.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

double lossOfGain(float gain) { return -20 * std::log10(gain); }

TEST(Losses, AirAbsorbsAsInTheTableOfIso9613Part2) {
  // In dB per km, at the exact midband frequencies of 1, 4 and 8 kHz.
  EXPECT_NEAR(1000 * airAbsorption(1000, 20, 70), 5.0, 0.05);
  EXPECT_NEAR(1000 * airAbsorption(3981, 20, 70), 22.9, 0.1);
  EXPECT_NEAR(1000 * airAbsorption(7943, 10, 70), 117, 0.5);
}

TEST(Losses, TheDetourModelIsTheScreeningTermCappedAndScaled) {
  const api::Scene scene = twoRooms().scene();
  EarshotSolverConfig config = earshot_solver_config();
  config.loss_model = EARSHOT_LOSS_MODEL_DETOUR;
  config.diffraction_scale = 0.5F;
  const EarshotPath path = api::Solver(scene, config).query({2, 1, 1.5}, {8, 1, 1.5});
  const double detour = path.arrival.distance - 6;
  for (int band = 0; band < kBandCount; ++band) {
    const double screening = 10 * std::log10(1 + 20 * detour / (3 * 343.2 / kBandFrequencies[band]));
    EXPECT_NEAR(path.losses.diffraction[band], 0.5 * std::min(screening, 20.0), 0.01);
    EXPECT_NEAR(path.losses.air[band], path.arrival.distance * airAbsorption(kBandFrequencies[band], 20, 50),
                0.001);
    EXPECT_NEAR(lossOfGain(path.arrival.gain[band]), path.losses.diffraction[band] + path.losses.air[band],
                0.01);
  }
  EXPECT_LT(path.losses.diffraction[0], 10);
  EXPECT_EQ(path.losses.diffraction[2], 10);
}

TEST(Losses, NothingJumpsAtTheShadowBoundary) {
  const api::Scene scene = twoRooms().scene();
  api::Solver solver(scene);
  const EarshotPath lit = solver.query({2, 3.6, 1.5}, {8, 3.61, 1.5}),
                    shaded = solver.query({2, 3.6, 1.5}, {8, 3.59, 1.5});
  ASSERT_EQ(lit.status, EARSHOT_PATH_DIRECT);
  ASSERT_EQ(shaded.status, EARSHOT_PATH_DIFFRACTED);
  EXPECT_NEAR(lossOfGain(shaded.arrival.gain[2]), lossOfGain(lit.arrival.gain[2]), 1);
  EXPECT_NEAR(lossOfGain(shaded.arrival.gain[0]), lossOfGain(lit.arrival.gain[0]), 0.5);
}

TEST(Losses, EachWallWeakensTheStraightArrivalByItsMaterial) {
  BuiltLevel level;
  level.box({2.05, -3, -3}, {2.45, 3, 3}, kWoodSurface).box({5.05, -3, -3}, {5.05, 3, 3}, kStoneSurface);
  const api::Scene scene = level.scene();
  api::Solver solver(scene);
  const EarshotPath path = solver.query({0, 0, 0}, {8, 0, 0});
  EXPECT_EQ(path.wall_count, 2U);
  EXPECT_EQ(path.transmitted.distance, 8);
  EXPECT_EQ(fromC(path.transmitted.direction), (Vec3{1, 0, 0}));
  for (int band = 0; band < kBandCount; ++band) {
    EXPECT_NEAR(lossOfGain(path.transmitted.gain[band]),
                lossOfGain(kWoodTransmission[band] * kStoneTransmission[band]) +
                    8 * airAbsorption(kBandFrequencies[band], 20, 50),
                0.01);
  }
  EXPECT_EQ(solver.query({0, 0, 0}, {1, 0, 0}).transmitted.weight, 0);
}

TEST(Losses, CurtainsAndCratesDullAPathAndDoNotBendIt) {
  BuiltLevel level;
  level.box({2.05, -9, -9}, {2.05, 9, 9}, kCurtainSurface)
      .box({5, -0.4, -0.4}, {5.8, 0.4, 0.4}, kCrateSurface);
  const api::Scene scene = level.scene();
  api::Solver solver(scene);
  const EarshotPath curtain = solver.query({0, 0, 0}, {4, 0, 0}), crate = solver.query({4, 0, 0}, {8, 0, 0});
  const EarshotPath both = solver.query({0, 0, 0}, {8, 0, 0});
  EXPECT_EQ(both.status, EARSHOT_PATH_DIRECT);
  for (int band = 0; band < kBandCount; ++band) {
    EXPECT_NEAR(curtain.losses.occluders[band], lossOfGain(kCurtainTransmission[band]), 0.01);
    // No more than going round it by 2 cm would cost.
    EXPECT_NEAR(crate.losses.occluders[band],
                10 * std::log10(1 + 20 * 0.02 / (3 * 343.2 / kBandFrequencies[band])), 0.1);
    EXPECT_NEAR(both.losses.occluders[band], curtain.losses.occluders[band] + crate.losses.occluders[band],
                0.01);
  }
}

TEST(Losses, AFarSourceComesInToTheLargestDistanceAtTheSameLevel) {
  const api::Scene scene = twoRooms().scene();
  EarshotSolverConfig config = earshot_solver_config();
  config.largest_distance = 2;
  const EarshotPath near = api::Solver(scene, config).query({2, 1, 1.5}, {8, 1, 1.5}),
                    far = api::Solver(scene).query({2, 1, 1.5}, {8, 1, 1.5});
  EXPECT_EQ(near.arrival.distance, 2);
  EXPECT_NEAR(near.arrival.gain[0] / 2, far.arrival.gain[0] / far.arrival.distance, 1e-6);
}

}  // namespace
}  // namespace earshot
