#include <gtest/gtest.h>

#include "runtime/api/scene_handle.h"
#include "tests/support/allocations.h"
#include "tests/support/built_level.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

constexpr EarshotVec3 kWestOfTheWall{2, 1, 1.5}, kEastOfTheWall{8, 1, 1.5};
constexpr Vec3 kLeafLow{4.98, 3.55, 0}, kLeafHigh{5.02, 4.45, 2.1};

api::Scene roomsWithADoor() { return twoRooms().door("Door", kLeafLow, kLeafHigh).scene(); }

EarshotMoverConfig boxMover(Vec3 low, Vec3 high, EarshotMoverRole role = EARSHOT_MOVER_GLOBAL) {
  EarshotMoverConfig config = earshot_mover_config();
  config.role = role;
  config.low = toC(low);
  config.high = toC(high);
  return config;
}

TEST(World, ADoorStartsShutAndTheNextQueryKnowsOfEachChange) {
  const api::Scene scene = roomsWithADoor();
  for (const EarshotMethod method : {EARSHOT_METHOD_VOLUME, EARSHOT_METHOD_MAP}) {
    EarshotSolverConfig config = earshot_solver_config();
    config.method = method;
    api::Solver solver(scene, config);
    api::World world(scene);
    const auto status = [&] { return solver.query(kWestOfTheWall, kEastOfTheWall, &world).status; };
    const EarshotMoverId door = world.find("Door");
    EXPECT_EQ(status(), EARSHOT_PATH_BLOCKED);
    world.setOpenness(door, 1);
    EXPECT_EQ(status(), EARSHOT_PATH_DIFFRACTED);
    EXPECT_EQ(solver.query(kWestOfTheWall, kEastOfTheWall).status, EARSHOT_PATH_BLOCKED);
    world.setOpenness(door, 0);
    EXPECT_EQ(status(), EARSHOT_PATH_BLOCKED);
    world.remove(door);
    EXPECT_EQ(status(), EARSHOT_PATH_DIFFRACTED);
    EXPECT_TRUE(world.get()->world.view().tile({0, 0, 0}) == scene.get()->scene.columns().tile({0, 0, 0}));
    EXPECT_THROW(world.setOpenness(door, 0), api::Error);
  }
}

TEST(World, ADoorAjarIsBetweenOpenAndShut) {
  const api::Scene scene = roomsWithADoor();
  EarshotSolverConfig config = earshot_solver_config();
  config.loss_model = EARSHOT_LOSS_MODEL_DETOUR;
  api::Solver solver(scene, config);
  api::World world(scene);
  const auto gain = [&] { return solver.query(kWestOfTheWall, kEastOfTheWall, &world).arrival.gain[0]; };
  world.setOpenness(0, 1);
  const float open = gain();
  world.setOpenness(0, 0.25F);
  EXPECT_NEAR(gain() / open, std::sqrt(0.25 + 0.75 * kWoodTransmission[0] * kWoodTransmission[0]), 1e-4);
  EXPECT_EQ(solver.query({4.8, 3, 1}, {4.8, 4.8, 1}, &world).losses.occluders[0], 0);

  world.setOpenness(0, 0);
  float before = 0;
  for (const double angle : {30.0, 70.0, 130.0}) {
    world.place(0, {{5, 3.55, 0}, {0, 0, 1}, angle, {}});
    EXPECT_GT(gain(), before) << angle;
    EXPECT_LE(gain(), open);
    before = gain();
  }
}

TEST(World, RefusesATurnWithNoAxisAndAHolesOpenness) {
  const api::Scene scene = roomsWithADoor();
  api::World world(scene);
  EXPECT_THROW(world.place(0, {.angle = 40}), api::Error);
  EarshotMoverConfig hole = earshot_mover_config();
  hole.role = EARSHOT_MOVER_HOLE;
  const EarshotMoverId added = world.add(hole);
  EXPECT_THROW(world.setOpenness(added, 0.5F), api::Error);
}

TEST(World, AWallThatIsBlownAwayOpensARouteThatTheBakeNeverSaw) {
  const api::Scene scene = roomsWithADoor();
  api::Solver solver(scene);
  api::World world(scene);
  const EarshotMoverId hole = world.add(boxMover({4.5, 0.55, 1}, {5.5, 1.45, 2}, EARSHOT_MOVER_HOLE));
  EXPECT_EQ(solver.query(kWestOfTheWall, kEastOfTheWall, &world).status, EARSHOT_PATH_DIRECT);
  EXPECT_NEAR(solver.query({2, 3, 1.5}, {8, 3, 1.5}, &world).arrival.distance, 2 * std::hypot(2.9, 1.5) + 0.2,
              0.01);
  world.remove(hole);
  EXPECT_EQ(solver.query(kWestOfTheWall, kEastOfTheWall, &world).status, EARSHOT_PATH_BLOCKED);
}

TEST(World, AfterSeededChangesAnswersEqualThoseOfAFreshBakeToTheBit) {
  const api::Scene scene = seededClutter(30).scene();
  api::World world(scene);
  api::Solver solver(scene);
  std::mt19937 random(30);
  const Vec3 half{1.5, 0.9, 0.02}, reach{2, 2, 2};
  std::array<RigidMotion, 3> motions;
  for (size_t i = 0; i < motions.size(); ++i) world.add(boxMover(-half, half));
  for (int round = 0; round < 4; ++round) {
    BuiltLevel changed = seededClutter(30);
    for (uint32_t mover = 0; mover < motions.size(); ++mover) {
      const Vec3 axis = seededPoint(random, -reach, reach), to = seededPoint(random, -reach, reach);
      world.place(mover, {{}, toC(axis), 40.0 * round, toC(to)});
      const bool isGone = mover == round % 4U;
      world.setOpenness(mover, isGone ? 1 : 0);
      if (!isGone) changed.placedBy(RigidMotion::about({}, axis, 40.0 * round, to)).box(-half, half);
    }
    const api::Scene fresh = changed.scene();
    api::Solver freshSolver(fresh);
    for (int trial = 0; trial < 30; ++trial) {
      const EarshotVec3 a = toC(seededPoint(random, -reach, reach) * 1.5),
                        b = toC(seededPoint(random, -reach, reach) * 1.5);
      EarshotPath moved = solver.query(a, b, &world);
      const EarshotPath baked = freshSolver.query(a, b);
      // Sound also finds its way through a mover, as through a door.
      moved.transmitted = baked.transmitted;
      EXPECT_TRUE(areSamePath(moved, baked)) << round << " " << trial;
    }
  }
}

TEST(World, ADoorThatLiesOnATilesFaceChangesItsNeighboursGatesToo) {
  // The wall fills only the last layer of voxels of its tile.
  BuiltLevel level;
  level.box({0, 0, 0}, {10, 5, 3}).wallWithDoorways({6.35, 0, 0}, {6.35, 5, 3}, {{1.55, 2.45}, {3.55, 4.45}});
  const api::Scene scene = level.door("A", {6.35, 1.55, 0}, {6.35, 2.45, 2.1})
                               .door("B", {6.35, 3.55, 0}, {6.35, 4.45, 2.1})
                               .scene();
  api::Solver solver(scene);
  api::World world(scene);
  for (const int open : {0b00, 0b10, 0b11, 0b01, 0b00, 0b10}) {
    for (const uint32_t door : {0U, 1U}) world.setOpenness(door, static_cast<float>(open >> door & 1));
    const EarshotPath path = solver.query(kEastOfTheWall, kWestOfTheWall, &world);
    ASSERT_EQ(isHeard(path), open != 0);
    if (open != 0) {
      EXPECT_NEAR(path.points[1].y, open & 1 ? 1.6 : 3.6, 0.01);
    }
  }
}

TEST(World, ChangesAndQueriesAllocateNothing) {
  const api::Scene scene = roomsWithADoor();
  TestAllocator allocator;
  EarshotWorldConfig worldConfig = earshot_world_config();
  EarshotSolverConfig solverConfig = earshot_solver_config();
  worldConfig.allocator = solverConfig.allocator = allocator.hooks();
  api::World world(scene, worldConfig);
  api::Solver volume(scene, solverConfig);
  solverConfig.method = EARSHOT_METHOD_MAP;
  api::Solver map(scene, solverConfig);
  const auto counts = [&] { return std::pair(allocator.allocations, heapAllocations()); };
  const auto before = counts();
  int heard = 0;
  for (int step = 0; step < 20; ++step) {
    world.place(0, {{5, 3.55, 0}, {0, 0, 1}, 6.0 * step, {}});
    const EarshotMoverId crate = world.add(boxMover({6, 2, 0}, {7, 3, 0.3 * step}));
    heard += isHeard(volume.query(kWestOfTheWall, kEastOfTheWall, &world)) +
             isHeard(map.query(kWestOfTheWall, kEastOfTheWall, &world));
    world.remove(crate);
  }
  EXPECT_EQ(counts(), before);
  EXPECT_GT(heard, 20);
}

TEST(World, AChangeThatDoesNotFitChangesNothing) {
  const api::Scene scene = twoRooms().scene();
  api::Solver solver(scene), untouched(scene);
  EarshotWorldConfig config = earshot_world_config();
  int refused = 0;
  for (config.reserve = 0; config.reserve < 40000; config.reserve += 1500) {
    api::World world(scene, config);
    const EarshotMoverConfig tower = boxMover({4, -20, 0}, {6, 30, 100});
    EarshotMoverId id = 0;
    if (earshot_world_add(world.get(), &tower, &id, nullptr) != EARSHOT_FULL) continue;
    ++refused;
    EXPECT_TRUE(areSamePath(solver.query(kWestOfTheWall, kEastOfTheWall, &world),
                            untouched.query(kWestOfTheWall, kEastOfTheWall)));
  }
  EXPECT_GT(refused, 5);
  EXPECT_THROW(api::World(scene).add(boxMover({-1e6, -1e6, 0}, {1e6, 1e6, 1})), api::Error);
}

TEST(World, BelongsToOneScene) {
  const api::Scene scene = roomsWithADoor(), other = roomsWithADoor();
  const api::World world(other);
  EXPECT_THROW(api::Solver(scene).query(kWestOfTheWall, kEastOfTheWall, &world), api::Error);
}

}  // namespace
}  // namespace earshot
