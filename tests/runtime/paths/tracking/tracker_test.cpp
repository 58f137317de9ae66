#include <set>

#include <gtest/gtest.h>

#include "tests/support/allocations.h"
#include "tests/support/built_level.h"
#include "tests/support/walk.h"

namespace earshot {
namespace {

/// Three rooms in a row, the first wall with two doorways, and a pillar in the middle room.
BuiltLevel roomsAndPillar() {
  BuiltLevel level;
  level.box({0, 0, 0}, {21, 10, 3})
      .wallWithDoorways({6.95, 0, 0}, {7.05, 10, 3}, {{1.55, 2.45}, {7.55, 8.45}});
  return level.wallWithDoorways({13.95, 0, 0}, {14.05, 10, 3}, {{4.55, 5.45}})
      .box({9.55, 4.05, 0}, {11.45, 5.95, 3});
}

void startSeededSources(api::Tracker& tracker, uint32_t count, Vec3 low, Vec3 high) {
  std::mt19937 random(count);
  for (uint32_t source = 0; source < count; ++source)
    tracker.setSource(source, toC(seededPoint(random, low, high)));
}

TEST(Tracker, AHiddenSourceIsHeardFromItsFirstFrameWhateverTheBudget) {
  const api::Scene scene = twoRooms().scene();
  api::Tracker tracker(scene);
  tracker.setListener(0, {2, 1, 1.5});
  for (const uint32_t source : {0U, 1U, 2U}) tracker.setSource(source, {8, 1, 1.5});
  EXPECT_THROW(tracker.tracked(0, 2), api::Error);
  tracker.setSource(3, {2, 4, 1.5});
  for (uint32_t source = 4; source < 40; ++source) tracker.setSource(source, {8, 2, 1.5});
  tracker.update(kUpdateSeconds, 1);
  const EarshotTracked estimate = tracker.tracked(0, 2), inSight = tracker.tracked(0, 3);
  EXPECT_TRUE(estimate.is_estimate && !estimate.is_exact);
  EXPECT_NEAR(estimate.level_db[0], -15 - 20 * std::log10(6), 0.2);
  EXPECT_NEAR(inSight.level_db[0], -20 * std::log10(3), 0.1);
  for (int update = 0; update < 200; ++update) tracker.update(kUpdateSeconds, 1);
  const EarshotTracked tracked = tracker.tracked(0, 2);
  const EarshotPath path = api::Solver(scene).query({2, 1, 1.5}, {8, 1, 1.5});
  ASSERT_EQ(tracked.arrival_count, 2U);
  EXPECT_TRUE(tracked.is_exact);
  EXPECT_EQ(tracked.arrivals[0].weight, 1);
  EXPECT_NEAR(tracked.arrivals[0].gain[1], path.arrival.gain[1], 1e-3);
  EXPECT_NEAR(tracked.arrivals[1].gain[1], path.transmitted.gain[1], 1e-6);
}

TEST(Tracker, AFastSourceKeepsItsIdAndOneThatJumpsGetsANewOne) {
  const api::Scene scene = twoRooms().scene();
  api::Tracker tracker(scene);
  tracker.setListener(0, {0, -20, 2});
  const auto idAt = [&](double x) {
    tracker.setSource(0, {x, -30, 2});
    tracker.update(1.0F / 30);
    return tracker.tracked(0, 0).arrivals[0].id;
  };
  idAt(-33);
  const uint32_t id = idAt(-30);
  for (int x = -27; x <= 30; x += 3) ASSERT_EQ(idAt(x), id) << x;
  const uint32_t away = idAt(0);
  EXPECT_NE(away, id);
  EXPECT_NE(idAt(30), away);
}

TEST(Tracker, ADoorThatOpensIsHeardSoonByAListenerWhoWalks) {
  const api::Scene scene = twoRooms().door("Door", {5, 3.55, 0}, {5, 4.45, 2.1}).scene();
  api::World world(scene);
  EarshotTrackerConfig config = earshot_tracker_config();
  config.level_rate = 12;
  api::Tracker tracker(scene, &world, config);
  tracker.setSource(0, {8, 4, 1.5});
  for (int update = 0; update < 50; ++update) {
    if (update == 5) world.setOpenness(0, 1);
    tracker.setListener(0, {1 + update * kWalkingSpeed * kUpdateSeconds, 4, 1.5});
    tracker.update(kUpdateSeconds);
  }
  // From the door's 14 to 26 dB of loss, which would take over 2 s at the walking limit.
  EXPECT_EQ(tracker.tracked(0, 0).arrivals[0].weight, 1);
}

TEST(Tracker, TwoDoorsShareTheSoundAndKeepTheirIds) {
  const api::Scene scene = roomsAndPillar().scene();
  api::Tracker tracker(scene);
  tracker.setSource(0, {2, 5, 1.5});
  std::set<uint32_t> ids;
  std::vector<uint32_t> heaviest;
  for (const Vec3 step : stepsAlong(std::array{Vec3{8.5, 3.5, 1.5}, Vec3{8.5, 6.5, 1.5}})) {
    tracker.setListener(0, toC(step));
    tracker.update(kUpdateSeconds);
    const EarshotTracked tracked = tracker.tracked(0, 0);
    for (uint32_t i = 0; i + 1 < tracked.arrival_count; ++i) ids.insert(tracked.arrivals[i].id);
    if (heaviest.empty() || heaviest.back() != tracked.arrivals[0].id)
      heaviest.push_back(tracked.arrivals[0].id);
  }
  EXPECT_EQ(ids.size(), 2U);
  EXPECT_EQ(heaviest.size(), 2U);

  tracker.removeListener(0);
  tracker.setListener(0, {8.5, 5, 1.5});
  tracker.update(kUpdateSeconds);
  const EarshotTracked between = tracker.tracked(0, 0);
  ASSERT_EQ(between.arrival_count, 3U);
  EXPECT_NEAR(between.arrivals[1].weight, 0.5, 0.02);
  EXPECT_NEAR(between.arrivals[0].direction.y, -between.arrivals[1].direction.y, 0.01);
}

TEST(Tracker, NothingJumpsOnSeededWalksAndItSettlesAtEachHalt) {
  const api::Scene scene = roomsAndPillar().scene();
  api::Solver solver(scene);
  std::mt19937 random(7);
  std::vector<Vec3> points(24);
  for (Vec3& point : points) point = seededPoint(random, {0.5, 0.5, 0.5}, {20.5, 9.5, 2});
  const WalkFigures figures =
      walkPast(scene, stepsBetween(solver, std::span(points).first(8)), std::span(points).subspan(8), 150);
  EXPECT_LE(figures.decibels, 0.5);
  EXPECT_LE(figures.degrees, 5);
  EXPECT_GT(figures.statusChanges, 50U);
  EXPECT_GT(figures.updatesWithRivals, 100U);
  EXPECT_GT(figures.halts, 100U);
  EXPECT_EQ(figures.unsettled, 0U);
}

TEST(Tracker, UnderABudgetTheLoudGoFirstAndNoneStarves) {
  const api::Scene scene = roomsAndPillar().scene();
  api::Tracker tracker(scene);
  constexpr uint32_t kSources = 8;
  for (uint32_t source = 0; source < kSources; ++source) {
    tracker.setSource(source, {source % 2 ? 1.0 : 5.0, 1.0 + source, 1.5}, source == 5 ? 100 : 1e-4F);
  }
  tracker.setListener(0, {18, 2, 1.5});
  tracker.update(kUpdateSeconds);
  tracker.setListener(0, {19.5, 2, 1.5});
  tracker.update(kUpdateSeconds, 1);
  for (int update = 0; update < 20 && !tracker.tracked(0, 5).is_exact; ++update)
    tracker.update(kUpdateSeconds, 1);
  EXPECT_TRUE(tracker.tracked(0, 5).is_exact);
  EXPECT_FALSE(tracker.tracked(0, 2).is_exact);

  // Running to and fro keeps the loud one due in every update.
  uint32_t oldest = 0;
  for (int update = 0; update < 200; ++update) {
    tracker.setListener(0, {update % 2 ? 19.5 : 18, 2 + 0.03 * update, 1.5});
    tracker.update(kUpdateSeconds, 400);
    for (uint32_t source = 0; source < kSources; ++source)
      oldest = std::max(oldest, tracker.tracked(0, source).age);
  }
  EXPECT_LT(oldest, 100U);
}

TEST(Tracker, SourcesThatStandTogetherShareSearchesAndStillOnesNeedNone) {
  const api::Scene scene = roomsAndPillar().scene();
  const auto workFor = [&](uint32_t count) {
    api::Tracker tracker(scene);
    startSeededSources(tracker, count, {1, 4, 1}, {1.5, 4.5, 1.5});
    tracker.setListener(0, {18, 1, 1.5});
    tracker.update(kUpdateSeconds);
    uint32_t work = 0;
    for (const Vec3 step : stepsAlong(std::array{Vec3{18, 1, 1.5}, Vec3{18, 9, 1.5}})) {
      tracker.setListener(0, toC(step));
      work += tracker.update(kUpdateSeconds);
    }
    for (int update = 0; update < 30; ++update) tracker.update(kUpdateSeconds);
    EXPECT_EQ(tracker.update(kUpdateSeconds), 0U);
    EXPECT_TRUE(tracker.tracked(0, count - 1).is_exact);
    return work;
  };
  // Moving a pair on is work too, whether it is searched or not.
  constexpr uint32_t kMovingOn = 2 * 571;
  EXPECT_LT(workFor(32) - 32 * kMovingOn, 10 * (workFor(1) - kMovingOn));
}

TEST(Tracker, EachListenerHearsADoorOpenAndNothingIsAllocated) {
  const api::Scene scene = twoRooms().door("Door", {5, 3.55, 0}, {5, 4.45, 2.1}).scene();
  api::World world(scene);
  TestAllocator allocator;
  EarshotTrackerConfig config = earshot_tracker_config();
  config.allocator = allocator.hooks();
  config.max_listeners = 2;
  api::Tracker tracker(scene, &world, config);
  const auto before = std::pair(allocator.allocations, heapAllocations());
  startSeededSources(tracker, 16, {7, 1, 1}, {9, 2, 2});
  tracker.setListener(0, {2, 1, 1.5});
  tracker.setListener(1, {6, 1, 1.5});
  tracker.update(kUpdateSeconds);
  const EarshotTracked shut = tracker.tracked(0, 3), sameRoom = tracker.tracked(1, 3);
  world.setOpenness(0, 1);
  tracker.update(kUpdateSeconds);
  const EarshotTracked opening = tracker.tracked(0, 3);
  for (int update = 0; update < 20; ++update) tracker.update(kUpdateSeconds);
  const EarshotTracked open = tracker.tracked(0, 3);
  EXPECT_EQ(std::pair(allocator.allocations, heapAllocations()), before);
  EXPECT_EQ(shut.status, EARSHOT_PATH_BLOCKED);
  EXPECT_EQ(sameRoom.status, EARSHOT_PATH_DIRECT);
  EXPECT_EQ(opening.status, EARSHOT_PATH_DIFFRACTED);
  EXPECT_LT(opening.arrivals[0].weight, 0.5);
  EXPECT_EQ(open.arrivals[0].weight, 1);
  EXPECT_EQ(open.age, 20U);
}

}  // namespace
}  // namespace earshot
