// How rooms ring, from the bake library to the runtime, by the public API alone.
#include <numbers>

#include <gtest/gtest.h>

#include "baker/base/support/read_file.h"
#include "earshot/bake.hpp"
#include "earshot/reverb.hpp"
#include "runtime/level/world/moving_thing.h"
#include "tests/support/allocations.h"
#include "tests/support/memory_reader.h"
#include "tests/support/source_tree.h"
#include "tests/support/walk.h"

namespace earshot {
namespace {

constexpr int kMiddleBand = 1;

/// Boxes and sheets. Those named "Soft" absorb 0.8, and the rest 0.2; only a "Drape" lets sound through.
class RingingLevel {
 public:
  RingingLevel() {
    baker_.setSettings(
        "[default_material]\nabsorption = 0.2\ntransmission = 0\n"
        "[[material]]\nmatch = \"Soft\"\nabsorption = 0.8\ntransmission = 0\n"
        "[[material]]\nmatch = \"Drape\"\nocclusion = 0.2\nabsorption = 0.1\ntransmission = 0.8\n");
  }

  RingingLevel& box(Vec3 low, Vec3 high, const char* name = "Hard",
                    EarshotPartRole role = EARSHOT_PART_STILL) {
    std::vector<float> positions;
    for (const TriangleCorners& triangle : trianglesOfBox(low, high)) {
      for (const Vec3 corner : triangle)
        positions.insert(positions.end(), {float(corner.x), float(corner.y), float(corner.z)});
    }
    EarshotPart part = earshot_part();
    part.name = part.material = name;
    part.vertices = positions.data();
    part.vertex_count = 36;
    part.triangle_count = 12;
    part.role = role;
    baker_.add(part);
    return *this;
  }

  /// From x = 0 to `length`, parted at x = 4 by a wall with a doorway from y = 2 to 3.
  RingingLevel& twoRooms(double length, double width, double height) {
    box({0, 0, 0}, {length, width, height});
    box({3.95, 0, 0}, {4.05, 2, height}).box({3.95, 3, 0}, {4.05, width, height});
    return box({3.95, 2, 2.1}, {4.05, 3, height});
  }
  RingingLevel& door() { return box({3.97, 2, 0}, {4.03, 3, 2.1}, "Door", EARSHOT_PART_DOOR); }
  RingingLevel& walledUp() { return box({3.95, 2, 0}, {4.05, 3, 2.1}); }

  Bytes file() {
    const std::span<const uint8_t> bytes = baker_.bake();
    return {bytes.begin(), bytes.end()};
  }
  api::Scene scene() { return api::Scene(baker_.bake()); }

 private:
  api::Baker baker_;
};

constexpr EarshotVec3 kInFirstRoom{1.5, 3.5, 1.5}, kInSecondRoom{7, 1.5, 1.5};

EarshotReverb reverbIn(const api::Scene& scene, EarshotVec3 listener, EarshotVec3 source,
                       const api::World* world = nullptr) {
  return api::ReverbSolver(scene).query(listener, source, world);
}

void expectAlike(const EarshotReverb& got, const EarshotReverb& wanted, double decibels) {
  for (int band = 0; band < kBandCount; ++band) {
    EXPECT_NEAR(got.level_db[band], wanted.level_db[band], decibels) << "band " << band;
    EXPECT_NEAR(got.decay_s[band] / wanted.decay_s[band], 1, 0.1) << "band " << band;
  }
}

TEST(RoomsRing, APlainRoomAsTheDiffuseFieldSays) {
  for (const Vec3 size : {Vec3{4.3, 3.6, 2.7}, Vec3{9, 7, 5}, Vec3{20, 16, 12}}) {
    const Vec3 low{-1.23, 0.37, 0.11};
    const api::Scene scene = RingingLevel().box(low, low + size).scene();
    const EarshotReverb reverb = reverbIn(scene, toC(low + size * 0.3), toC(low + size * 0.65));
    const double area = 2 * (size.x * size.y + size.y * size.z + size.z * size.x),
                 volume = size.x * size.y * size.z;
    // The air takes 0.00224 dB a metre in the low band, which is 0.000516 of the energy.
    const double byAir = 4 * 0.000516 * volume;
    EXPECT_NEAR(reverb.level_db[0], 10 * std::log10(16 * std::numbers::pi * 0.8 / (0.2 * area + byAir)), 1)
        << size.x;
    EXPECT_GT(reverb.decay_s[0], 0.97 * 0.161 * volume / (-area * std::log(0.8) + byAir))
        << "Eyring, " << size.x;
    EXPECT_LT(reverb.decay_s[0], 1.03 * 0.161 * volume / (0.2 * area + byAir)) << "Sabine, " << size.x;
    EXPECT_LT(length(fromC(reverb.from)), 0.25);
  }
}

TEST(RoomsRing, ASealedRoomIsSilent) {
  const api::Scene scene = RingingLevel().twoRooms(9, 5, 3).walledUp().scene();
  for (const EarshotVec3 source : {kInSecondRoom, EarshotVec3{4.3, 4, 0.3}, EarshotVec3{-1, 2, 1}}) {
    for (const float level : reverbIn(scene, {3.7, 4, 0.3}, source).level_db)
      EXPECT_EQ(level, EARSHOT_REVERB_SILENT_DB);
  }
}

TEST(RoomsRing, ASmallRoomOffAHallAsTheHallDoes) {
  RingingLevel level;
  level.twoRooms(28, 18, 10).box({0, 5, 0}, {3.95, 5.1, 2.8}).box({0, 0, 2.7}, {3.95, 5.1, 2.8});
  const api::Scene scene = level.scene();
  const EarshotVec3 inHall{16, 9, 2};
  const EarshotReverb hall = reverbIn(scene, {10, 12, 1.5}, inHall),
                      off = reverbIn(scene, {2.5, 2.5, 1.2}, inHall);
  EXPECT_NEAR(off.decay_s[0] / hall.decay_s[0], 1, 0.1);
  EXPECT_LT(off.level_db[0], hall.level_db[0] - 5);
  EXPECT_GT(off.from.x, 0.1) << "it comes from the doorway";
}

TEST(RoomsRing, AStreetLessThanARoom) {
  RingingLevel street;
  street.box({-30, -9, -0.2}, {30, 9, 0}).box({-30, -9, 0}, {30, -4, 8}).box({-30, 4, 0}, {30, 9, 8});
  const api::Scene open = street.scene(), roofed = RingingLevel().box({-30, -4, 0}, {30, 4, 8}).scene();
  const EarshotVec3 listener{0, 1, 1.6}, source{8, -1, 1.6};
  const EarshotReverb outside = reverbIn(open, listener, source), inside = reverbIn(roofed, listener, source);
  EXPECT_LT(outside.level_db[kMiddleBand], inside.level_db[kMiddleBand] - 1);
  EXPECT_LT(outside.decay_s[kMiddleBand], 0.7 * inside.decay_s[kMiddleBand]);
  EXPECT_GT(api::ReverbSolver(open).outdoors(listener), 0.3);
  EXPECT_LT(api::ReverbSolver(roofed).outdoors(listener), 0.01);
}

TEST(RoomsRing, AFieldIsAsFarOutdoorsAsItsGroundLetsItBe) {
  // Half goes up at once, and the ground sends 0.8 of the rest after it.
  const api::Scene field = RingingLevel().box({-25, -25, -0.2}, {25, 25, 0}).scene();
  EXPECT_NEAR(api::ReverbSolver(field).outdoors({0, 0, 1.5}), 0.9, 0.05);
}

TEST(RoomsRing, FurnitureAbsorbs) {
  RingingLevel level;
  const EarshotReverb bare = reverbIn(level.box({0, 0, 0}, {8, 5, 3}).scene(), kInFirstRoom, kInSecondRoom);
  for (const double x : {2.5, 4.0, 5.5})
    level.box({x, 0.5, 0}, {x + 0.8, 1.3, 0.8}, "Soft").box({x, 3.5, 0}, {x + 0.8, 4.3, 0.8}, "Soft");
  const EarshotReverb furnished = reverbIn(level.scene(), kInFirstRoom, kInSecondRoom);
  // By Sabine, 19 m² at 0.8 beside 154 m² at 0.2 would take a third off.
  EXPECT_NEAR(furnished.decay_s[0] / bare.decay_s[0], 0.7, 0.1);
}

TEST(RoomsRing, ADoorThatIsOpenedOrBlownAwayAsAFreshBakeWithoutIt) {
  const api::Scene fresh = RingingLevel().twoRooms(9, 5, 3).scene();
  const api::Scene scene = RingingLevel().twoRooms(9, 5, 3).door().scene();
  const EarshotReverb wanted = reverbIn(fresh, kInFirstRoom, kInSecondRoom);
  EXPECT_EQ(reverbIn(scene, kInFirstRoom, kInSecondRoom).level_db[0], EARSHOT_REVERB_SILENT_DB);

  api::World opened(scene), blown(scene), flung(scene);
  opened.setOpenness(0, 1);
  blown.remove(0);
  flung.place(0, {.translation = {0, 0, 30}});
  for (const api::World* world : {&opened, &blown, &flung})
    expectAlike(reverbIn(scene, kInFirstRoom, kInSecondRoom, world), wanted, 1);

  opened.setOpenness(0, 0);
  const EarshotVec3 beside{3, 1, 1};
  expectAlike(reverbIn(scene, kInFirstRoom, beside, &opened),
              reverbIn(RingingLevel().twoRooms(9, 5, 3).walledUp().scene(), kInFirstRoom, beside), 1);
}

TEST(RoomsRing, LouderAsADoorOpens) {
  const api::Scene scene = RingingLevel().twoRooms(9, 5, 3).door().scene();
  api::World world(scene);
  api::ReverbSolver solver(scene);
  float last = EARSHOT_REVERB_SILENT_DB;
  for (const float openness : {0.05F, 0.1F, 0.2F, 0.4F, 0.8F, 1.0F}) {
    world.setOpenness(0, openness);
    const float level = solver.query(kInFirstRoom, kInSecondRoom, &world).level_db[kMiddleBand];
    EXPECT_GT(level, last);
    EXPECT_TRUE(openness < 0.1F || level < last + 3.5)
        << "twice the gap passes twice the power, at " << openness;
    last = level;
  }
}

TEST(RoomsRing, AWalkNeverJumpsNorAllocatesAndEndsOnTheOneOffAnswer) {
  const api::Scene scene = RingingLevel().twoRooms(9, 5, 3).scene();
  const std::vector<Vec3> steps =
      stepsAlong(std::array{fromC(kInFirstRoom), Vec3{4, 2.5, 1.5}, Vec3{6, 4, 1.5}});
  api::Tracker tracker(scene);
  api::addReverb(tracker);
  tracker.setSource(0, kInSecondRoom);
  tracker.setListener(0, kInFirstRoom);
  const uint64_t allocations = heapAllocations();
  const auto settle = [&] {
    for (int update = 0; update < 20; ++update) tracker.update(kUpdateSeconds, 2000);
    return api::trackedReverb(tracker, 0, 0);
  };
  const EarshotReverb first = settle();
  EarshotReverb last = first;
  for (const Vec3 step : steps) {
    tracker.setListener(0, toC(step));
    tracker.update(kUpdateSeconds, 2000);
    const EarshotReverb now = api::trackedReverb(tracker, 0, 0);
    for (int band = 0; band < kBandCount; ++band) ASSERT_NEAR(now.level_db[band], last.level_db[band], 0.5);
    last = now;
  }
  last = settle();
  EXPECT_EQ(heapAllocations(), allocations);
  expectAlike(first, reverbIn(scene, kInFirstRoom, kInSecondRoom), 1);
  expectAlike(last, reverbIn(scene, toC(steps.back()), kInSecondRoom), 1);
}

TEST(RoomsRing, AfterAJumpEverySourceTakesItsFullAnswerWithoutAGlide) {
  const api::Scene scene = RingingLevel().twoRooms(40, 25, 6).scene();
  constexpr uint32_t kSources = 32;
  const auto placeOf = [](uint32_t source) {
    return EarshotVec3{1.0 + 1.2 * source, 0.5 + 0.7 * source, 1.5};
  };
  api::Tracker tracker(scene);
  api::addReverb(tracker);
  for (uint32_t source = 0; source < kSources; ++source) tracker.setSource(source, placeOf(source));
  tracker.setListener(0, {35, 20, 1.5});
  tracker.update(kUpdateSeconds);
  tracker.setListener(0, {1, 23, 1.5});
  for (int update = 0; update < 20; ++update) EXPECT_LT(tracker.update(kUpdateSeconds, 2000), 2300U);
  api::ReverbSolver solver(scene);
  for (uint32_t source = 0; source < kSources; ++source)
    expectAlike(api::trackedReverb(tracker, 0, source), solver.query({1, 23, 1.5}, placeOf(source)), 1);
}

TEST(RoomsRing, ByThePowerThatASourceSends) {
  const api::Scene scene = RingingLevel().box({0, 0, 0}, {9, 5, 3}).scene();
  api::Tracker tracker(scene);
  api::addReverb(tracker);
  tracker.setListener(0, kInFirstRoom);
  for (const uint32_t source : {0, 1}) tracker.setSource(source, kInSecondRoom);
  EarshotDirectivity cardioid = earshot_directivity();
  api::call(earshot_directivity_preset, "cardioid", &cardioid);
  api::call(earshot_tracker_set_directivity, tracker.get(), 1U, &cardioid);
  api::call(earshot_tracker_set_facing, tracker.get(), 1U, EarshotVec3{1, 0, 0});
  tracker.update(kUpdateSeconds);
  EXPECT_NEAR(api::trackedReverb(tracker, 0, 1).level_db[kMiddleBand],
              api::trackedReverb(tracker, 0, 0).level_db[kMiddleBand] - 10 * std::log10(3), 0.2)
      << "a cardioid sends a third";
}

void addBoxTo(api::World& world, EarshotMoverRole role, EarshotVec3 low, EarshotVec3 high) {
  EarshotMoverConfig config = earshot_mover_config();
  config.role = role;
  config.low = low;
  config.high = high;
  EarshotMoverId id = 0;
  api::call(earshot_world_add, world.get(), &config, &id);
}

TEST(RoomsRing, AHoleInAWallAsADoorwayThere) {
  const api::Scene scene = RingingLevel().twoRooms(9, 5, 3).walledUp().scene();
  api::World world(scene);
  addBoxTo(world, EARSHOT_MOVER_HOLE, {3.8, 2.01, 0.11}, {4.2, 2.99, 2.19});
  expectAlike(reverbIn(scene, kInFirstRoom, kInSecondRoom, &world),
              reverbIn(RingingLevel().twoRooms(9, 5, 3).scene(), kInFirstRoom, kInSecondRoom), 1.5);
}

TEST(RoomsRing, NotThroughADoorwayThatTheGameBlocksUp) {
  const api::Scene scene = RingingLevel().twoRooms(9, 5, 3).scene();
  const float open = reverbIn(scene, kInFirstRoom, kInSecondRoom).level_db[kMiddleBand];
  api::World half(scene), whole(scene);
  addBoxTo(half, EARSHOT_MOVER_GLOBAL, {3.95, 2, 0}, {4.05, 2.5, 2.1});
  addBoxTo(whole, EARSHOT_MOVER_GLOBAL, {3.8, 1.9, 0}, {3.94, 3.1, 2.3});
  EXPECT_NEAR(reverbIn(scene, kInFirstRoom, kInSecondRoom, &half).level_db[kMiddleBand], open - 2.7, 1);
  EXPECT_LT(reverbIn(scene, kInFirstRoom, kInSecondRoom, &whole).level_db[kMiddleBand], open - 30);
}

TEST(RoomsRing, ADoorThatSwingsWideAsAnOpenDoorway) {
  const api::Scene scene = RingingLevel().twoRooms(9, 5, 3).door().scene();
  api::World world(scene);
  float last = EARSHOT_REVERB_SILENT_DB;
  for (const double angle : {10, 30, 90}) {
    world.place(0, {.pivot = {4, 3, 0}, .axis = {0, 0, 1}, .angle = angle});
    const float level = reverbIn(scene, kInFirstRoom, kInSecondRoom, &world).level_db[kMiddleBand];
    EXPECT_GT(level, last) << angle;
    last = level;
  }
  world.setOpenness(0, 1);
  EXPECT_NEAR(last, reverbIn(scene, kInFirstRoom, kInSecondRoom, &world).level_db[kMiddleBand], 1.5);
}

TEST(RoomsRing, NoLouderForACurtainAcrossTheRoom) {
  const auto room = [] { return std::move(RingingLevel().box({0, 0, 0}, {9, 5, 3})); };
  const EarshotReverb bare = reverbIn(room().scene(), kInFirstRoom, kInSecondRoom);
  const EarshotReverb hung =
      reverbIn(room().box({4, 0, 0}, {4.02, 5, 3}, "Drape").scene(), kInFirstRoom, kInSecondRoom);
  EXPECT_LT(hung.level_db[0], bare.level_db[0]);
  EXPECT_GT(hung.level_db[0], bare.level_db[0] - 12);
  EXPECT_LT(hung.decay_s[0], 1.1 * bare.decay_s[0]);
}

TEST(RoomsRing, ATrackerWithNoBudgetFollowsADoor) {
  const api::Scene scene = RingingLevel().twoRooms(9, 5, 3).door().scene();
  api::World world(scene);
  api::Tracker tracker(scene, &world);
  api::addReverb(tracker);
  tracker.setSource(0, kInSecondRoom);
  tracker.setListener(0, kInFirstRoom);
  tracker.update(kUpdateSeconds);
  EXPECT_EQ(api::trackedReverb(tracker, 0, 0).level_db[0], EARSHOT_REVERB_SILENT_DB);
  world.setOpenness(0, 1);
  for (int update = 0; update < 60; ++update) tracker.update(kUpdateSeconds);
  expectAlike(api::trackedReverb(tracker, 0, 0), reverbIn(scene, kInFirstRoom, kInSecondRoom, &world), 0.1);
}

TEST(RoomsRing, InTheFirstFileThatHadReverb) {
  const api::Scene scene(readFile(sourcePath("tests/data/format-1/ringing.earshot")));
  // A box of 6 by 5 by 3 m that absorbs 0.2: the diffuse field's level, and between Eyring's and Sabine's
  // decay.
  const EarshotReverb reverb = reverbIn(scene, {1.5, 1.5, 1.5}, {4, 3, 1.5});
  EXPECT_NEAR(reverb.level_db[0], 10 * std::log10(16 * std::numbers::pi * 0.8 / (126 * 0.2)), 1);
  EXPECT_NEAR(reverb.decay_s[0], 0.545, 0.04);
}

TEST(RoomsRing, AStreamedSceneAsAWholeOne) {
  Bytes file = RingingLevel().twoRooms(19, 5, 3).file();
  api::Scene streamed(streamFrom(file));
  streamed.stream(std::array{kInFirstRoom});
  const EarshotReverb whole = reverbIn(api::Scene(file), kInFirstRoom, kInSecondRoom);
  ASSERT_GT(whole.level_db[0], -30);
  expectAlike(reverbIn(streamed, kInFirstRoom, kInSecondRoom), whole, 0.01);
}

TEST(RoomsRing, NotInAFileOfTheFirstRelease) {
  const api::Scene scene(readFile(sourcePath("tests/data/format-1/room.earshot")));
  const EarshotSceneInfo info = scene.info();
  const auto within = [&](double share) { return toC(mix(fromC(info.low), fromC(info.high), share)); };
  EXPECT_FALSE(earshot_scene_has_reverb(scene.get()));
  EXPECT_EQ(reverbIn(scene, within(0.3), within(0.4)).level_db[0], EARSHOT_REVERB_SILENT_DB);
}

}  // namespace
}  // namespace earshot
