// The map solver on baked levels, where it has voxels for the heights.
#include <gtest/gtest.h>

#include "earshot/solver.hpp"
#include "tests/baker_support/box_level.h"

namespace earshot {
namespace {

class MapRoutes {
 public:
  explicit MapRoutes(const BoxLevel& level, StreamContent content = StreamContent::kBoth,
                     EarshotElevation elevation = EARSHOT_ELEVATION_NEAREST_TO_LINE)
      : scene_(level.baked(content)), solver_(scene_, configFor(elevation)), world(scene_) {}

  EarshotPath across(double y = 1) { return solver_.query({1, y, 1.5}, {7, y, 1.1}, &world); }

 private:
  static EarshotSolverConfig configFor(EarshotElevation elevation) {
    EarshotSolverConfig config = earshot_solver_config();
    config.method = EARSHOT_METHOD_MAP;
    config.elevation = elevation;
    return config;
  }

  api::Scene scene_;
  api::Solver solver_;

 public:
  api::World world;
};

BoxLevel hallForRoutes() { return BoxLevel().room({0.05, 0.05, 0.05}, {8.05, 6.05, 3.05}); }

BoxLevel hallWithHole(double bottom, double top) {
  return hallForRoutes().wallWithHole({4.05, 0.05, 0.05}, {4.05, 6.05, 3.05}, {0, 3.95, bottom},
                                      {0, 5.05, top});
}

TEST(MapRoutes, KeepTheAzimuthOverALowWall) {
  MapRoutes routes(hallForRoutes().box({4.05, 0.05, 0.05}, {4.05, 6.05, 1.95}));
  const EarshotPath path = routes.across();
  ASSERT_EQ(path.status, EARSHOT_PATH_DIFFRACTED);
  EXPECT_NEAR(path.arrival.direction.y, 0, 1e-3);
  EXPECT_NEAR(path.arrival.direction.z / path.arrival.direction.x, 0.5 / 3.05, 0.01);
  EXPECT_NEAR(path.arrival.distance, std::hypot(3.05, 0.5) + std::hypot(2.95, 0.9), 0.02);
}

TEST(MapRoutes, RiseToAHatch) {
  MapRoutes routes(hallWithHole(2.35, 2.85));
  const EarshotPath path = routes.across();
  ASSERT_EQ(path.status, EARSHOT_PATH_DIFFRACTED);
  EXPECT_NEAR(path.arrival.direction.y / path.arrival.direction.x, 1, 0.01);
  EXPECT_NEAR(path.points[1].z, 2.4, 0.01);
  EXPECT_NEAR(path.arrival.distance, std::hypot(3, 3, 0.9) + 0.1 + std::hypot(2.9, 3, 1.3), 0.02);
}

TEST(MapRoutes, TakeTheElevationByTheChosenRule) {
  const auto cornerHeight = [](EarshotElevation rule) {
    MapRoutes routes(hallWithHole(0, 2.15), StreamContent::kBoth, rule);
    return routes.across().points[1].z;
  };
  EXPECT_NEAR(cornerHeight(EARSHOT_ELEVATION_NEAREST_TO_LINE), 1.3, 0.01);
  EXPECT_NEAR(cornerHeight(EARSHOT_ELEVATION_NEAREST_TO_LISTENER), 1.5, 0.01);
  EXPECT_NEAR(cornerHeight(EARSHOT_ELEVATION_TALLEST_OPENING), 1.1, 0.01);
}

TEST(MapRoutes, AreTheSameFromStoredAndFromDerivedMaps) {
  const BoxLevel level = hallWithHole(0.95, 1.35).box({5.55, 1.55, 0.05}, {5.65, 4.55, 3.05});
  MapRoutes stored(level), derived(level, StreamContent::kVoxels);
  for (const double y : {0.5, 2.0, 3.5, 4.4, 5.7}) {
    const EarshotPath path = stored.across(y);
    EXPECT_EQ(path.status, EARSHOT_PATH_DIFFRACTED);
    EXPECT_EQ(derived.across(y).arrival.distance, path.arrival.distance);
  }
}

TEST(MapRoutes, FollowWhatMoves) {
  MapRoutes routes(hallWithHole(0, 2.15));
  const float byTheDoor = routes.across().arrival.distance;
  EarshotMoverConfig thing = earshot_mover_config();
  thing.low = {4.02, 3.9, 0};
  thing.high = {4.08, 5.1, 2.2};
  routes.world.add(thing);
  EXPECT_EQ(routes.across().status, EARSHOT_PATH_BLOCKED);
  thing = {.struct_size = sizeof thing,
           .role = EARSHOT_MOVER_HOLE,
           .low = {3.9, 2.05, 1.05},
           .high = {4.2, 2.45, 1.45}};
  routes.world.add(thing);
  EXPECT_NEAR(routes.across().arrival.distance, 2 * std::hypot(3, 1, 0.2), 0.03);
  EXPECT_GT(byTheDoor, 8);
}

}  // namespace
}  // namespace earshot
