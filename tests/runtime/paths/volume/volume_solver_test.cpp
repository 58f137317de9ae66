#include <gtest/gtest.h>

#include "runtime/api/scene_handle.h"
#include "runtime/paths/propagation/prop_hollow.h"
#include "tests/support/built_level.h"
#include "tests/support/path_checks.h"
#include "tests/support/plain_search.h"

namespace earshot {
namespace {

/// The shortest path that wraps parallel edges: its plan, unfolded, with the rise along them.
double unfoldedLength(std::initializer_list<std::array<double, 2>> plan, double rise) {
  double flat = 0;
  for (const auto* point = plan.begin() + 1; point != plan.end(); ++point) {
    flat += std::hypot((*point)[0] - point[-1][0], (*point)[1] - point[-1][1]);
  }
  return std::hypot(flat, rise);
}

TEST(VolumeSolver, GoesRoundADoorFrameAndSlidesAlongIt) {
  const api::Scene scene = twoRooms().scene();
  api::Solver solver(scene);
  const EarshotPath path = solver.query({2, 1, 0.5}, {8, 1, 2.5});
  ASSERT_EQ(path.status, EARSHOT_PATH_DIFFRACTED);
  EXPECT_NEAR(path.arrival.distance, unfoldedLength({{2, 1}, {4.9, 3.6}, {5.1, 3.6}, {8, 1}}, 2), 0.01);
  EXPECT_LT(degreesApart(fromC(path.arrival.direction), {2.9, 2.6, 0.975}), 0.5);
  EXPECT_NEAR(distance(fromC(path.virtual_source), {2, 1, 0.5}), path.arrival.distance, 1e-4);
  EXPECT_NEAR(path.arrival.opening_width, 0.8, 0.11);
  EXPECT_NEAR(path.arrival.opening_height, 1.9, 0.11);
  EXPECT_EQ(solver.query({2, 4, 1.5}, {8, 4, 1.5}).status, EARSHOT_PATH_DIRECT);
}

TEST(VolumeSolver, GoesOverALongWallAtASlant) {
  const api::Scene scene =
      BuiltLevel().box({-20, -40, 0}, {20, 40, 0}).box({0.05, -40, 0}, {0.25, 40, 3.95}).scene();
  const EarshotPath path = api::Solver(scene).query({-6, -12, 1.5}, {9, 15, 1});
  EXPECT_NEAR(path.arrival.distance, unfoldedLength({{-6, 1.5}, {0, 4}, {0.3, 4}, {9, 1}}, 27), 0.02);
  EXPECT_EQ(path.arrival.opening_width, 0);
}

TEST(VolumeSolver, LeavesTheLevelsBoundsAndComesBack) {
  const api::Scene scene = BuiltLevel().box({0.05, 0.05, 0.05}, {12.75, 12.75, 6.35}).scene();
  const EarshotPath path = api::Solver(scene).query({-30, 6, 5}, {20, 6, 5});
  EXPECT_NEAR(path.arrival.distance, unfoldedLength({{-30, 5}, {0, 6.4}, {12.8, 6.4}, {20, 5}}, 0), 0.02);
}

TEST(VolumeSolver, TakesAGapInAWallRatherThanClimbIt) {
  BuiltLevel level;
  level.box({-20, -20, 0}, {20, 20, 0})
      .box({2.05, -20, 0}, {2.05, 2.95, 3})
      .box({2.05, 3.25, 0}, {2.05, 20, 3});
  const api::Scene scene = level.scene();
  EXPECT_NEAR(api::Solver(scene).query({1, 2, 1}, {3, 2, 1}).arrival.distance,
              unfoldedLength({{1, 2}, {2, 3}, {2.1, 3}, {3, 2}}, 0), 0.01);
}

TEST(VolumeSolver, FollowsADuctOneVoxelWideFromStoreyToStorey) {
  // A shaft up from a hole in a sealed room's ceiling, then 20 m along, ending in the open.
  BuiltLevel level;
  for (const double side : {0.95, 1.15}) {
    level.box({0.95, side, 3.05}, {1.15, side, 9.15}).box({0.95, side, 8.95}, {21, side, 9.15});
  }
  level.box({0.95, 0.95, 3.05}, {0.95, 1.15, 9.15}).box({1.15, 0.95, 3.05}, {1.15, 1.15, 8.95});
  level.box({1.15, 0.95, 8.95}, {21, 1.15, 8.95}).box({0.95, 0.95, 9.15}, {21, 1.15, 9.15});
  for (const double side : {0.0, 3.0})
    level.box({side, 0, 0}, {side, 3, 3.05}).box({0, side, 0}, {3, side, 3.05});
  level.box({0, 0, 0}, {3, 3, 0}).box({0, 0, 3.05}, {0.95, 3, 3.05}).box({1.15, 0, 3.05}, {3, 3, 3.05});
  level.box({0, 0, 3.05}, {3, 0.95, 3.05}).box({0, 1.15, 3.05}, {3, 3, 3.05});
  const api::Scene scene = level.scene();
  api::Solver solver(scene);
  const EarshotPath path = solver.query({1.05, 1.05, 1}, {23, 1.05, 9.05});
  EXPECT_NEAR(path.arrival.distance, 8 + 21.9, 0.02);
  EXPECT_FALSE(crossesTriangles(path, level.triangles()));
}

TEST(VolumeSolver, GivesTheSameAnswerTurnedAndKilometresAway) {
  const RigidMotion motion = RigidMotion::about({}, {0, 0, 1}, 30, {8000, -8000, 300});
  BuiltLevel level;
  level.placedBy(motion)
      .box({0, 0, 0}, {10, 5, 3})
      .wallWithDoorways({4.95, 0, 0}, {5.05, 5, 3}, {{3.55, 4.45}});
  const api::Scene scene = level.scene();
  api::Solver solver(scene);
  const EarshotPath path = solver.query(toC(motion.apply({2, 1, 1.5})), toC(motion.apply({8, 1, 1.5})));
  EXPECT_NEAR(path.arrival.distance, unfoldedLength({{2, 1}, {4.95, 3.55}, {5.05, 3.55}, {8, 1}}, 0) + 0.12,
              0.12);
  EXPECT_FALSE(crossesTriangles(path, level.triangles()));
}

TEST(VolumeSolver, InSeededClutterHearsWhatAirJoinsByAShortPathThatCrossesNothing) {
  int diffracted = 0, blocked = 0;
  for (unsigned seed = 10; seed < 13; ++seed) {
    const BuiltLevel level = seededClutter(seed);
    const api::Scene scene = level.scene();
    api::Solver solver(scene);
    PlainSearch truth(scene.get()->atRest.view(), {-43, -43, -43}, {43, 43, 43});
    std::mt19937 random(seed);
    for (int trial = 0; trial < 120; ++trial) {
      const Int3 a = floorToInt(seededPoint(random, {-25, -25, -25}, {25, 25, 25})),
                 b = floorToInt(seededPoint(random, {-25, -25, -25}, {25, 25, 25}));
      if (!truth.isAir(a) || !truth.isAir(b)) continue;
      const auto centreOf = [](Int3 voxel) { return toC((voxel.as<double>() + Vec3{0.5, 0.5, 0.5}) * 0.1); };
      const LevelView view = scene.get()->atRest.view();
      if (propAround(view, a) || propAround(view, b)) continue;
      const EarshotPath path = solver.query(centreOf(a), centreOf(b));
      ASSERT_EQ(isHeard(path), truth.volumeOf(a) == truth.volumeOf(b)) << seed << " " << trial;
      blocked += path.status == EARSHOT_PATH_BLOCKED;
      if (path.status != EARSHOT_PATH_DIFFRACTED) continue;
      EXPECT_FALSE(crossesTriangles(path, level.triangles())) << seed << " " << trial;
      // A way along the grid is never the shorter.
      if (++diffracted % 8 == 0) {
        EXPECT_LE(path.arrival.distance, 0.1 * truth.shortestWay(a, b).value_or(0)) << seed << " " << trial;
      }
      EXPECT_FLOAT_EQ(solver.query(centreOf(b), centreOf(a)).arrival.distance, path.arrival.distance);
    }
  }
  EXPECT_GT(diffracted, 100);
  EXPECT_GT(blocked, 10);
}

TEST(VolumeSolver, AnAnswerDoesNotDependOnEarlierOnes) {
  const api::Scene scene = seededClutter(20).scene();
  EarshotSolverConfig config = earshot_solver_config();
  config.capacity = 8192;
  api::Solver used(scene, config);
  std::mt19937 random(20);
  for (int trial = 0; trial < 40; ++trial) {
    const EarshotVec3 a = toC(seededPoint(random, {-3, -3, -3}, {3, 3, 3})),
                      b = toC(seededPoint(random, {-3, -3, -3}, {3, 3, 3}));
    api::Solver fresh(scene, config);
    EXPECT_TRUE(areSamePath(used.query(a, b), fresh.query(a, b))) << trial;
  }
}

TEST(VolumeSolver, SaysWhyThereIsNoPath) {
  const api::Scene scene = twoRooms().scene();
  api::Solver solver(scene);
  const auto statusWith = [&](auto change) {
    EarshotSolverConfig config = earshot_solver_config();
    change(config);
    solver.configure(config);
    return solver.query({2, 1, 1.5}, {8, 1, 1.5}).status;
  };
  EXPECT_EQ(statusWith([](auto& config) { config.budget = 1; }), EARSHOT_PATH_UNDECIDED);
  EXPECT_EQ(statusWith([](auto& config) { config.longest_path = 7.9F; }), EARSHOT_PATH_OUT_OF_RANGE);
  EXPECT_EQ(statusWith([](auto& config) { config.lowest_level = -17; }), EARSHOT_PATH_OUT_OF_RANGE);
  EXPECT_EQ(statusWith([](auto& config) { config.lowest_level = -19; }), EARSHOT_PATH_DIFFRACTED);
  EXPECT_EQ(statusWith([](auto&) {}), EARSHOT_PATH_DIFFRACTED);
  EXPECT_EQ(solver.query({2, 1, 1.5}, {-3, 1, 1.5}).status, EARSHOT_PATH_BLOCKED);
  EXPECT_EQ(solver.query({1e30, 0, 0}, {1e30, 1, 0}).status, EARSHOT_PATH_OUT_OF_RANGE);
  EXPECT_EQ(solver.query({2, 1, 1.5}, {2, 1, 1.5}).status, EARSHOT_PATH_DIRECT);
  EXPECT_THROW(solver.query({2, NAN, 1.5}, {2, 1, 1.5}), api::Error);
}

}  // namespace
}  // namespace earshot
