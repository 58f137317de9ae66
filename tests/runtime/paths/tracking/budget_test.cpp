#include <thread>

#include <gtest/gtest.h>

#include "tests/support/allocations.h"
#include "tests/support/hard_levels.h"
#include "tests/support/memory_reader.h"
#include "tests/support/walk.h"

namespace earshot {
namespace {

constexpr uint32_t kManualsBudget = 2000;

void startAmong(api::Tracker& tracker, std::span<const Vec3> places) {
  for (uint32_t source = 0; source < places.size(); ++source) tracker.setSource(source, toC(places[source]));
}

size_t countEstimates(const api::Tracker& tracker, size_t sources) {
  size_t estimates = 0;
  for (uint32_t source = 0; source < sources; ++source)
    estimates += tracker.tracked(0, source).is_estimate != 0;
  return estimates;
}

TEST(TrackerBudget, BoundsEveryUpdateAndTheSlicesEndInTheOneOffAnswers) {
  const HardLevel building = turnedBuilding(2, 25, 3);
  const api::Scene scene = building.level.scene();
  const std::span sources = std::span(building.places).first(64);
  for (const EarshotMethod method : {EARSHOT_METHOD_VOLUME, EARSHOT_METHOD_MAP}) {
    EarshotSolverConfig solverConfig = earshot_solver_config();
    solverConfig.method = method;
    EarshotTrackerConfig config = earshot_tracker_config();
    config.solver = &solverConfig;
    api::Tracker tracker(scene, nullptr, config);
    api::Solver solver(scene, solverConfig);
    startAmong(tracker, sources);
    for (const Vec3 listener : {building.places[70], building.places[66]}) {
      tracker.setListener(0, toC(listener));
      int updates = 0;
      for (uint32_t work = 1; work > 0; ++updates) {
        work = tracker.update(kUpdateSeconds, kManualsBudget);
        ASSERT_LT(work, kManualsBudget * 5 / 4) << method;
        ASSERT_LT(updates, 2000) << method;
        ASSERT_GT(tracker.tracked(0, 63).arrival_count, 0U);
      }
      EXPECT_GT(updates, 10) << "the level is too easy to need slices";
      for (uint32_t source = 0; source < sources.size(); ++source) {
        const EarshotTracked tracked = tracker.tracked(0, source);
        const EarshotPath path = solver.query(toC(listener), toC(sources[source]));
        EXPECT_TRUE(tracked.is_exact && !tracked.is_estimate);
        EXPECT_EQ(tracked.status, path.status);
        EXPECT_NEAR(tracked.level_db[0], path.level_db[0], 0.05) << method << " " << source;
      }
    }
  }
}

TEST(TrackerBudget, ASourceInSightIsRightFromTheFirstUpdateAmongManyHiddenOnes) {
  const HardLevel building = turnedBuilding(2, 25, 3);
  const api::Scene scene = building.level.scene();
  api::Tracker tracker(scene);
  startAmong(tracker, std::span(building.places).first(64));
  tracker.setListener(0, toC(building.places[63] + Vec3{0, 0, 0.5}));
  tracker.update(kUpdateSeconds, kManualsBudget);
  EXPECT_EQ(tracker.tracked(0, 63).status, EARSHOT_PATH_DIRECT);
  EXPECT_NEAR(tracker.tracked(0, 63).level_db[0], 6, 0.2);
  EXPECT_GT(countEstimates(tracker, 64), 30U);
}

TEST(TrackerBudget, SearchesEndThoughAMoverChangesTheirTilesInEveryUpdateAndNothingIsAllocated) {
  const HardLevel building = turnedBuilding(2, 25, 3);
  const api::Scene scene = building.level.scene();
  api::World world(scene);
  EarshotMoverConfig blade = earshot_mover_config();
  const Vec3 hub = building.places[14] + Vec3{0, 0, 0.6};
  blade.low = toC(hub - Vec3{0.5, 0.1, 0.02});
  blade.high = toC(hub + Vec3{0.5, 0.1, 0.02});
  const EarshotMoverId fan = world.add(blade);
  api::Tracker tracker(scene, &world);
  const std::span sources = std::span(building.places).last(6);
  startAmong(tracker, sources);
  tracker.setListener(0, toC(building.places[14]));
  const uint64_t before = heapAllocations();
  int update = 0;
  do {
    world.place(fan, {.pivot = toC(hub), .axis = {0, 0, 1}, .angle = 7.0 * update});
    tracker.update(kUpdateSeconds, 200);
  } while (++update < 1000 && countEstimates(tracker, sources.size()) > 0);
  EXPECT_EQ(heapAllocations(), before);
  EXPECT_GT(update, 20) << "the searches were not split";
  EXPECT_LT(update, 1000);
  for (uint32_t source = 0; source < sources.size(); ++source)
    EXPECT_EQ(tracker.tracked(0, source).status, EARSHOT_PATH_DIFFRACTED);
}

TEST(TrackerBudget, ASearchOutlivesTheColumnsThatAreDroppedUnderIt) {
  const HardLevel building = turnedBuilding(2, 25, 3);
  BuiltLevel twoTowns = building.level;
  twoTowns.placedBy({});
  for (const TriangleCorners& corners : building.level.triangles())
    twoTowns.triangle(
        {corners[0] + Vec3{640, 0, 0}, corners[1] + Vec3{640, 0, 0}, corners[2] + Vec3{640, 0, 0}});
  const std::array here{toC(building.places[0])}, away{toC(building.places[0] + Vec3{640, 0, 0})};
  Bytes file = twoTowns.file();
  EarshotStreamConfig config = streamFrom(file);
  api::Scene uncapped(config);
  uncapped.stream(here);
  config.memory_cap = uncapped.memory() * 5 / 4;
  api::Scene scene(config);
  api::Tracker tracker(scene);
  tracker.setListener(0, here[0]);
  tracker.setSource(0, toC(building.places.back()));
  ASSERT_EQ(scene.stream(here).missing, 0U);
  tracker.update(kUpdateSeconds, 100);
  ASSERT_TRUE(tracker.tracked(0, 0).is_estimate);
  scene.stream(away);
  for (int update = 0; update < 200; ++update) tracker.update(kUpdateSeconds, 100);
  EXPECT_EQ(tracker.tracked(0, 0).status, EARSHOT_PATH_NOT_LOADED);
  scene.stream(here);
  for (int update = 0; update < 200; ++update) tracker.update(kUpdateSeconds, 1000);
  EXPECT_EQ(tracker.tracked(0, 0).status, EARSHOT_PATH_DIFFRACTED);
}

TEST(TrackerBudget, ASpareWorldIsChangedOnAnotherThreadAndOnlyWhatIsNearIsSearchedAgain) {
  const api::Scene scene = twoRooms().door("Door", {5, 3.55, 0}, {5, 4.45, 2.1}).scene();
  api::World first(scene), second(scene);
  api::Tracker tracker(scene, &first);
  tracker.setListener(0, {1, 1, 1.5});
  startAmong(tracker, std::array{Vec3{8, 1, 1.5}, Vec3{1, 2, 1.5}});
  std::thread worker([&] { second.setOpenness(0, 1); });
  tracker.update(kUpdateSeconds);
  worker.join();
  EXPECT_EQ(tracker.tracked(0, 0).status, EARSHOT_PATH_BLOCKED);
  tracker.setWorld(second);
  tracker.update(kUpdateSeconds);
  EXPECT_EQ(tracker.tracked(0, 0).status, EARSHOT_PATH_DIFFRACTED);
  EXPECT_EQ(tracker.tracked(0, 1).age, 1U);

  first.setOpenness(0, 1);
  tracker.setWorld(first);
  tracker.update(kUpdateSeconds);
  EXPECT_EQ(tracker.tracked(0, 0).age, 1U) << "the two worlds are alike";
  const api::Scene other = twoRooms().scene();
  EXPECT_THROW(tracker.setWorld(api::World(other)), api::Error);
}

}  // namespace
}  // namespace earshot
