#include <gtest/gtest.h>

#include "earshot/solver.hpp"
#include "earshot/tracker.hpp"
#include "tests/support/built_level.h"

namespace earshot {
namespace {

TEST(World, ADoorAjarHidesNoLouderWayRoundIt) {
  // The door is on a tile's face, and a second doorway is always open.
  const api::Scene scene = BuiltLevel()
                               .box({0, 0, 0}, {12, 8, 3})
                               .wallWithDoorways({6.4, 0, 0}, {6.4, 8, 3}, {{1.05, 1.95}, {4.05, 4.95}})
                               .door("Door", {6.4, 1.05, 0}, {6.4, 1.95, 2.1})
                               .scene();
  api::World world(scene);
  for (const EarshotMethod method : {EARSHOT_METHOD_VOLUME, EARSHOT_METHOD_MAP}) {
    EarshotSolverConfig config = earshot_solver_config();
    config.method = method;
    config.loss_model = EARSHOT_LOSS_MODEL_DETOUR;
    api::Solver solver(scene, config);
    const auto arrivalAt = [&](float openness) {
      world.setOpenness(0, openness);
      return solver.query({2, 1.5, 1.5}, {10, 1.5, 1.5}, &world).arrival;
    };
    const auto powerOf = [](const EarshotArrival& arrival) {
      return (std::pow(arrival.gain[0], 2) + std::pow(arrival.gain[1], 2) + std::pow(arrival.gain[2], 2)) /
             std::pow(arrival.distance, 2);
    };
    const EarshotArrival shut = arrivalAt(0);
    EXPECT_GT(shut.distance, 9);
    EXPECT_EQ(arrivalAt(0.001F).distance, shut.distance);
    double before = powerOf(shut);
    for (const float openness : {0.01F, 0.03F, 0.1F, 0.3F, 0.9F, 1.0F}) {
      const double power = powerOf(arrivalAt(openness));
      EXPECT_GE(power, before) << openness;
      before = power;
    }
    EXPECT_EQ(arrivalAt(0.5F).distance, 8);
  }
}

TEST(World, OfTwoDoorsAjarTheLouderIsHeardAndATrackerNoticesTheFarOne) {
  const api::Scene scene = BuiltLevel()
                               .box({0, 0, 0}, {10, 16, 3})
                               .wallWithDoorways({5, 0, 0}, {5, 16, 3}, {{2.05, 2.95}, {9.05, 9.95}})
                               .door("Near", {5, 2.05, 0}, {5, 2.95, 2.1})
                               .door("Far", {5, 9.05, 0}, {5, 9.95, 2.1})
                               .scene();
  constexpr EarshotVec3 kListener{2, 5, 1.5}, kSource{8, 5, 1.5};
  api::World world(scene);
  api::Solver solver(scene);
  api::Tracker tracker(scene, &world);
  tracker.setListener(0, kListener);
  tracker.setSource(0, kSource);
  world.setOpenness(0, 0.001F);
  tracker.update(0.01F);
  EXPECT_LT(tracker.tracked(0, 0).arrivals[0].direction.y, 0);
  for (const float far : {1.0F, 0.999F}) {
    world.setOpenness(1, far);
    EXPECT_GT(solver.query(kListener, kSource, &world).arrival.direction.y, 0) << far;
    for (int update = 0; update < 30; ++update) tracker.update(0.01F);
    EXPECT_GT(tracker.tracked(0, 0).arrivals[0].direction.y, 0) << far;
  }
  world.setOpenness(1, 0.001F);
  EXPECT_LT(solver.query(kListener, kSource, &world).arrival.direction.y, 0);
}

TEST(World, ABoxAjarDullsAPathThroughItFromAnySide) {
  const api::Scene scene = twoRooms().scene();
  api::World world(scene);
  EarshotMoverConfig box = earshot_mover_config();
  box.material = earshot_scene_material_name(scene.get(), kWoodSurface.material);
  box.low = {1.5, 2, 0.2};
  box.high = {3.5, 3, 2.7};
  world.setOpenness(world.add(box), 0.9F);
  api::Solver solver(scene);
  const double loss = -10 * std::log10(0.9 + 0.1 * kWoodTransmission[0] * kWoodTransmission[0]);
  EXPECT_NEAR(solver.query({2.5, 1, 1}, {2.5, 4, 1}, &world).losses.occluders[0], loss, 1e-3);
  EXPECT_NEAR(solver.query({0.5, 2.3, 1}, {4.5, 2.3, 1}, &world).losses.occluders[0], loss, 1e-3);
  EXPECT_EQ(solver.query({0.5, 1, 1}, {4.5, 1, 1}, &world).losses.occluders[0], 0);
}

}  // namespace
}  // namespace earshot
