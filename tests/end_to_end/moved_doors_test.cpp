#include <gtest/gtest.h>

#include "baker/bake.h"
#include "runtime/level/world/moving_thing.h"
#include "tests/baker_support/box_level.h"
#include "tests/support/built_level.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

/// Three rooms in a row. The first wall has a doorway; the second has a gap only once it is blown open.
BoxLevel rowOfRooms(bool isBreached) {
  BoxLevel level;
  level.box({0, 0, 0}, {18, 7, 3}).wallWithHole({6.35, 0, 0}, {6.35, 7, 3}, {0, 5.85, 0}, {0, 6.75, 2.1});
  return isBreached ? level.wallWithHole({12.05, 0, 0}, {12.05, 7, 3}, {0, 0.95, 0.95}, {0, 2.05, 2.05})
                    : level.box({12.05, 0, 0}, {12.05, 7, 3});
}

api::Scene bakedWithFixedStoreys(const Level& level) {
  BakeSettings settings;
  settings.localSize = 0;
  settings.storeys = {{0.1, 2.9}};
  return api::Scene(bakeLevel(level, settings).file);
}

TEST(MovedDoors, BothSolversAnswerAsOnAFreshBakeOfTheChangedLevel) {
  constexpr Vec3 kLow{6.35, 5.85, 0}, kHigh{6.35, 6.75, 2.1};
  Level withDoor = rowOfRooms(false).level();
  const auto leaf = trianglesOfBox(kLow, kHigh);
  withDoor.movers.push_back({"Door", {1}, {leaf.begin(), leaf.end()}});
  const api::Scene scene = bakedWithFixedStoreys(withDoor);
  api::World world(scene);
  EarshotMoverConfig hole = earshot_mover_config();
  hole.role = EARSHOT_MOVER_HOLE;
  hole.low = {11.5, 1.05, 1.05};
  hole.high = {12.5, 1.95, 1.95};
  world.add(hole);

  std::mt19937 random(1);
  std::array<int, 2> heard{};
  for (const double slide : {0.0, -0.5, -3.0}) {
    const Vec3 moved{0, slide, 0};
    world.place(0, {{}, {}, 0, toC(moved)});
    const api::Scene fresh = bakedWithFixedStoreys(rowOfRooms(true).box(kLow + moved, kHigh + moved).level());
    for (const EarshotMethod method : {EARSHOT_METHOD_VOLUME, EARSHOT_METHOD_MAP}) {
      EarshotSolverConfig config = earshot_solver_config();
      config.method = method;
      api::Solver solver(scene, config), freshSolver(fresh, config);
      for (int trial = 0; trial < 40; ++trial) {
        const EarshotVec3 listener = toC(seededPoint(random, {0.5, 0.5, 0.5}, {6, 6.5, 2.5}));
        const EarshotVec3 source = toC(seededPoint(random, {7, 0.5, 0.5}, {17.5, 6.5, 2.5}));
        const EarshotPath path = solver.query(listener, source, &world);
        EXPECT_TRUE(areSamePath(path, freshSolver.query(listener, source)))
            << slide << " " << method << " " << trial;
        ++heard[isHeard(path)];
      }
    }
  }
  EXPECT_EQ(heard, (std::array{80, 160}));
}

}  // namespace
}  // namespace earshot
