#include <numbers>

#include <gtest/gtest.h>

#include "earshot/tracker.hpp"
#include "tests/support/built_level.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

float powerInMiddleBand(const EarshotDirectivity& directivity) {
  std::array<float, EARSHOT_BAND_COUNT> power{};
  api::call(earshot_directivity_power, &directivity, power.data());
  return power[1];
}

EarshotDirectivity coneOf(float inner, float outer, float outerGain) {
  EarshotDirectivity cone = earshot_directivity();
  cone.inner_angle = inner;
  cone.outer_angle = outer;
  std::ranges::fill(cone.outer_gain, outerGain);
  return cone;
}

TEST(Directivity, SendsThePowerOfTheClosedForms) {
  EXPECT_NEAR(powerInMiddleBand(earshot_directivity()), 1, 1e-5);
  EXPECT_NEAR(powerInMiddleBand(api::directivityPreset("cardioid")), 1 / 3.0, 0.003);
  for (const float degrees : {2.0F, 90.0F, 200.0F}) {
    const double cap = (1 - std::cos(degrees * std::numbers::pi / 360)) / 2;
    EXPECT_NEAR(powerInMiddleBand(coneOf(degrees, degrees, 0)) / cap, 1, 1e-3);
  }
}

TEST(Directivity, AConeFallsInProportionBetweenItsAngles) {
  const api::Scene scene = twoRooms().scene();
  api::Solver solver(scene);
  const auto gainFacing = [&](EarshotVec3 forward) {
    return solver.query({3, 2, 1.5}, {1, 2, 1.5}, forward, coneOf(60, 120, 0.2F)).arrival.gain[0] /
           solver.query({3, 2, 1.5}, {1, 2, 1.5}).arrival.gain[0];
  };
  EXPECT_NEAR(gainFacing({5, 1, 0}), 1, 1e-5);
  EXPECT_NEAR(gainFacing({1, 0, 1}), 0.6, 1e-4);
  EXPECT_NEAR(gainFacing({-1, 0, 0}), 0.2, 1e-5);
  EXPECT_NEAR(gainFacing({}), 1, 1e-5);
}

TEST(Directivity, EachArrivalTakesItFromWhereItLeavesTheSource) {
  const api::Scene scene = twoRooms().scene();
  const EarshotVec3 listener{6, 1, 1.5}, source{4, 1, 1.5}, toTheDoorway{0.9, 2.6, 0};
  const EarshotDirectivity beam = coneOf(20, 20, 0.1F);
  const EarshotPath plain = api::Solver(scene).query(listener, source),
                    facing = api::Solver(scene).query(listener, source, toTheDoorway, beam);
  EXPECT_EQ(facing.arrival.gain[1], plain.arrival.gain[1]);
  EXPECT_NEAR(facing.transmitted.gain[1] / plain.transmitted.gain[1], 0.1, 1e-5);

  api::Tracker tracker(scene);
  tracker.setListener(0, listener);
  tracker.setSource(0, source);
  tracker.setDirectivity(0, beam);
  tracker.setFacing(0, toTheDoorway);
  tracker.update(1 / 60.0F);
  EXPECT_NEAR(tracker.tracked(0, 0).level_db[1], facing.level_db[1], 0.01);
  // A number that is used again starts afresh.
  tracker.removeSource(0);
  tracker.setSource(0, source);
  tracker.update(1 / 60.0F);
  EXPECT_NEAR(tracker.tracked(0, 0).level_db[1], plain.level_db[1], 0.01);
}

TEST(Directivity, RefusesWhatMakesNoSense) {
  const api::Scene scene = twoRooms().scene();
  api::Tracker tracker(scene);
  EXPECT_THROW(api::directivityPreset("trumpet"), api::Error);
  EXPECT_THROW(tracker.setDirectivity(0, coneOf(90, 60, 0)), api::Error);
  EXPECT_THROW(tracker.setDirectivity(0, coneOf(60, 90, NAN)), api::Error);
  EXPECT_THROW(tracker.setDirectivity(0, EarshotDirectivity{}), api::Error);
  EXPECT_THROW(tracker.setFacing(0, {INFINITY, 0, 0}), api::Error);
  EXPECT_THROW(tracker.setFacing(256, {1, 0, 0}), api::Error);
}

}  // namespace
}  // namespace earshot
