#include "tests/support/hard_levels.h"

#include <gtest/gtest.h>

#include "runtime/api/scene_handle.h"
#include "runtime/paths/propagation/router.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

/// With the range at its longest, every pair must be heard or sealed apart. Returns the longest path.
double expectAllHeard(const HardLevel& hard, uint32_t capacity, int mostSealed = 0) {
  const api::Scene scene = hard.level.scene();
  EarshotSolverConfig config = earshot_solver_config();
  config.capacity = capacity;
  config.longest_path = 1000;
  api::Solver solver(scene, config);
  std::mt19937 random(5);
  double longest = 0;
  int sealed = 0;
  for (int trial = 0; trial < 80; ++trial) {
    const Vec3 listener = hard.places[random() % hard.places.size()],
               source = hard.places[random() % hard.places.size()];
    const EarshotPath path = solver.query(toC(listener), toC(source));
    sealed += path.status == EARSHOT_PATH_BLOCKED;
    EXPECT_LE(path.status, EARSHOT_PATH_BLOCKED) << trial << ": " << earshot_path_status_text(path.status);
    EXPECT_TRUE(trial % 8 != 0 || !crossesTriangles(path, hard.level.triangles())) << trial;
    longest = std::max<double>(longest, path.arrival.distance);
  }
  EXPECT_LE(sealed, mostSealed);
  return longest;
}

TEST(VolumeSolver, DecidesEveryPairInCaves) {
  EXPECT_GT(expectAllHeard(caves(6, 2), earshot_solver_config().capacity), 80);
}

TEST(VolumeSolver, DecidesEveryPairInRuinedStreets) {
  EXPECT_GT(expectAllHeard(ruinedStreets(4, 2), earshot_solver_config().capacity, 4), 60);
}

TEST(VolumeSolver, StillFindsAWayWhenItIsShortOfRoom) {
  EXPECT_GT(expectAllHeard(turnedBuilding(3, 40, 4), 2048), 50);
}

TEST(VolumeSolver, PathsInATallTurnedBuildingLieBetweenThoseOfTwoSquareOnes) {
  // A turned wall's voxels reach up to 0.14 m from it. The square walls' reach 0.05 m, and 0.15 m when
  // padded.
  const HardLevel thin = turnedBuilding(6, 0, 2), thick = turnedBuilding(6, 0, 2, 0.1);
  const api::Scene thinScene = thin.level.scene(), thickScene = thick.level.scene();
  api::Solver thinSolver(thinScene), thickSolver(thickScene);
  for (const double degrees : {8, 30, 45, 71}) {
    const HardLevel turned = turnedBuilding(6, degrees, 2);
    const api::Scene scene = turned.level.scene();
    api::Solver solver(scene);
    std::mt19937 random(6);
    int outliers = 0;
    for (int trial = 0; trial < 60; ++trial) {
      const size_t a = random() % turned.places.size(), b = random() % turned.places.size();
      const auto lengthIn = [&](api::Solver& asked, const HardLevel& level) {
        return asked.query(toC(level.places[a]), toC(level.places[b])).arrival.distance;
      };
      const float length = lengthIn(solver, turned);
      outliers += length < 0.99 * lengthIn(thinSolver, thin) || length > 1.002 * lengthIn(thickSolver, thick);
    }
    EXPECT_LE(outliers, 3) << degrees;
  }
}

/// The y of each route's first corner, in the order in which they come.
std::vector<double> waysRound(const BuiltLevel& level, Vec3 listener, Vec3 source, double longest) {
  const api::Scene scene = level.scene();
  Router router(scene.get()->scene, earshot_solver_config(), heapMemory());
  const LevelView view = scene.get()->atRest.view();
  std::vector<double> ways;
  for (router.start(router.place(view, listener), router.place(view, source));; router.startNext(longest)) {
    while (!router.advance(view, view.spent() + 1)) continue;
    if (!isAudible(router.route().status)) return ways;
    ways.push_back(router.route().points[1].y);
  }
}

TEST(VolumeSolver, GivesBothSidesOfAPillarAndNoThirdWay) {
  const BuiltLevel level = BuiltLevel().box({0, 0, 0}, {20, 12, 3}).box({9.05, 5.05, 0}, {10.95, 6.95, 3});
  const std::vector<double> ways = waysRound(level, {3, 5.8, 1.5}, {17, 5.8, 1.5}, 20);
  ASSERT_EQ(ways.size(), 2U);
  EXPECT_NEAR(ways[0], 5, 0.01);
  EXPECT_NEAR(ways[1], 7, 0.01);
}

TEST(VolumeSolver, GivesAFarDoorBeforeMoreSlitsAlsoWhenOneIsInPlainSight) {
  BuiltLevel level;
  level.box({0, 0, 0}, {10, 10, 3})
      .wallWithDoorways({5.05, 0, 0}, {5.05, 10, 3},
                        {{0.85, 1.15}, {1.85, 2.15}, {2.85, 3.15}, {4.55, 5.75}});
  const std::vector<double> ways = waysRound(level, {2, 2, 1.5}, {8, 2, 1.5}, 12);
  ASSERT_GE(ways.size(), 2U);
  EXPECT_NEAR(ways[0], 2, 0.01);
  EXPECT_NEAR(ways[1], 4.6, 0.01);
}

}  // namespace
}  // namespace earshot
