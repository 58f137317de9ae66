#include <gtest/gtest.h>

#include "earshot/solver.hpp"
#include "earshot/tracker.hpp"
#include "tests/support/allocations.h"
#include "tests/support/built_level.h"
#include "tests/support/memory_reader.h"

namespace earshot {
namespace {

Bytes smallFileWithADoor() {
  return BuiltLevel().box({1, 1, 1}, {3, 3, 3}).door("Door", {2, 1, 1}, {2, 3, 3}).file();
}

/// Makes one of each object that concerns paths, all with the same allocator.
void makeEverything(Bytes& file, const EarshotAllocator& allocator) {
  const auto with = [&](auto config) {
    config.allocator = allocator;
    return config;
  };
  const api::Scene scene(file, with(earshot_scene_config()));
  api::Scene(with(streamFrom(file))).stream(std::array{EarshotVec3{}});
  EarshotWorldConfig worldConfig = with(earshot_world_config());
  worldConfig.reserve = 1000;
  const api::World world(scene, worldConfig);
  EarshotSolverConfig solverConfig = with(earshot_solver_config());
  solverConfig.capacity = 256;
  EarshotTrackerConfig trackerConfig = with(earshot_tracker_config());
  trackerConfig.solver = &solverConfig;
  const api::Tracker tracker(scene, &world, trackerConfig);
  solverConfig.method = EARSHOT_METHOD_MAP;
  const api::Solver solver(scene, solverConfig);
}

TEST(Lifetime, AllMemoryComesFromTheCallerAndEachAllocationMayFail) {
  Bytes file = smallFileWithADoor();
  TestAllocator counting;
  const uint64_t before = heapAllocations();
  makeEverything(file, counting.hooks());
  EXPECT_EQ(heapAllocations(), before);
  EXPECT_EQ(counting.bytesInUse, 0);
  ASSERT_GT(counting.allocations, 50);

  for (int64_t failAt = 0; failAt < counting.allocations; ++failAt) {
    TestAllocator failing{.failAt = failAt};
    EarshotResult result = EARSHOT_OK;
    try {
      makeEverything(file, failing.hooks());
    } catch (const api::Error& error) {
      result = error.result();
    }
    EXPECT_EQ(result, EARSHOT_OUT_OF_MEMORY) << failAt;
    EXPECT_EQ(failing.bytesInUse, 0) << failAt;
  }
}

TEST(Lifetime, EveryTruncationOfAFileIsRefusedWithAMessage) {
  const Bytes file = smallFileWithADoor();
  for (size_t size = 0; size < file.size(); ++size) {
    EarshotScene* scene = nullptr;
    EarshotError error{};
    EXPECT_EQ(earshot_scene_load(file.data(), size, nullptr, &scene, &error), EARSHOT_DAMAGED_DATA) << size;
    EXPECT_TRUE(scene == nullptr && error.message[0] != 0);
  }
}

TEST(Lifetime, AProgramBuiltForShorterStructsGetsDefaultsAndIsNotOverrun) {
  const api::Scene scene(smallFileWithADoor());
  EarshotSolverConfig config{};
  config.struct_size = offsetof(EarshotSolverConfig, capacity);
  const api::Solver solver(scene, config);
  EarshotPath path{};
  path.struct_size = offsetof(EarshotPath, losses);
  path.work = 777;
  ASSERT_EQ(earshot_solver_query(solver.get(), nullptr, {0, 0, 0}, {0, 50, 0}, &path, nullptr), EARSHOT_OK);
  EXPECT_EQ(path.arrival.distance, 50);
  EXPECT_EQ(path.work, 777U);
}

TEST(Lifetime, DefaultsFillOnlyTheSizeThatAProgramWasBuiltWith) {
  EarshotSolverConfig config{};
  config.longest_path = 7;
  earshot_solver_config_init(&config, offsetof(EarshotSolverConfig, longest_path));
  EXPECT_EQ(config.struct_size, offsetof(EarshotSolverConfig, longest_path));
  EXPECT_EQ(config.capacity, 65536U);
  EXPECT_EQ(config.longest_path, 7);
}

TEST(Lifetime, AStructWhoseSizeWasNotSetIsRefused) {
  const api::Scene scene(smallFileWithADoor());
  EarshotSceneInfo info{};
  EXPECT_EQ(earshot_scene_info(scene.get(), &info), EARSHOT_INVALID_ARGUMENT);
  EXPECT_THROW(api::Solver(scene, EarshotSolverConfig{}), api::Error);
  EXPECT_THROW(api::World(scene).add(EarshotMoverConfig{}), api::Error);
  EarshotPath path{};
  EXPECT_EQ(earshot_solver_query(api::Solver(scene).get(), nullptr, {}, {}, &path, nullptr),
            EARSHOT_INVALID_ARGUMENT);
}

}  // namespace
}  // namespace earshot
