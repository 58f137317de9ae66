#include <atomic>
#include <thread>

#include <gtest/gtest.h>

#include "tests/support/allocations.h"
#include "tests/support/built_level.h"
#include "tests/support/memory_reader.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

constexpr double kTunnelLength = 192;

/// A tunnel with a wall every 8 m, whose doorways zigzag. The wall at x = 96 has a door, on a tile's face.
Bytes zigzagTunnel() {
  BuiltLevel level;
  level.box({0, 0.5, 0.5}, {kTunnelLength, 5.5, 3.5});
  for (int wall = 1; wall < 24; ++wall) {
    const double y = wall % 2 ? 1.05 : 4.05;
    level.wallWithDoorways({8.0 * wall, 0.5, 0.5}, {8.0 * wall, 5.5, 3.5}, {{y, y + 0.9}});
  }
  return level.door("Door", {96, 4.05, 0.5}, {96, 4.95, 2.6}).file();
}

EarshotSolverConfig shortRangeSolver() {
  EarshotSolverConfig config = earshot_solver_config();
  config.longest_path = 20;
  config.capacity = 4096;
  return config;
}

/// Room for about half of the tunnel.
EarshotStreamConfig tightStream(Bytes& file) {
  EarshotStreamConfig config = streamFrom(file);
  config.radius = 1000;
  api::Scene scene(config);
  const size_t empty = scene.memory();
  scene.stream(std::array{EarshotVec3{}});
  config.memory_cap = (empty + scene.memory()) / 2 + 10000;
  config.radius = 28;
  return config;
}

TEST(Streaming, AWalkStaysUnderTheCapWithTheAnswersOfTheWholeLevel) {
  Bytes file = zigzagTunnel();
  TestAllocator allocator;
  EarshotStreamConfig config = tightStream(file);
  config.allocator = allocator.hooks();
  api::Scene streamed(config);
  const api::Scene whole(file);
  api::World streamedWorld(streamed), wholeWorld(whole);
  api::Solver streamedSolver(streamed, shortRangeSolver()), wholeSolver(whole, shortRangeSolver());
  int shutOff = 0;
  for (int step = 0; step < 120; ++step) {
    const EarshotVec3 listener{2.5 + 3 * std::abs(step - 60), 3, 2};
    for (api::World* world : {&streamedWorld, &wholeWorld}) world->setOpenness(0, step / 2 % 3 == 0);
    const EarshotStreamStatus status = streamed.stream(std::array{listener});
    streamedWorld.followStream();
    ASSERT_EQ(status.missing, 0U);
    ASSERT_LT(status.loaded, 28U);
    for (const double offset : {-12.0, 5.0, 15.0}) {
      const EarshotVec3 source{listener.x + offset, 2, 1};
      const EarshotPath path = streamedSolver.query(listener, source, &streamedWorld);
      ASSERT_TRUE(areSamePath(path, wholeSolver.query(listener, source, &wholeWorld)))
          << step << " " << offset;
      shutOff += !isHeard(path) && (listener.x < 96) != (source.x < 96);
    }
  }
  EXPECT_GT(shutOff, 0);
  EXPECT_LE(allocator.peakBytes, static_cast<int64_t>(config.memory_cap));
}

TEST(Streaming, AtTheEdgeOfWhatIsLoadedAnAnswerIsWholeOrSaysSo) {
  Bytes file = zigzagTunnel();
  const api::Scene whole(file);
  std::mt19937 random(1);
  std::array<int, 2> answers{};
  for (const EarshotMethod method : {EARSHOT_METHOD_VOLUME, EARSHOT_METHOD_MAP}) {
    EarshotSolverConfig config = shortRangeSolver();
    config.method = method;
    for (const double x : {7.0, 13.0, 20.0, 26.0, 33.0}) {
      EarshotStreamConfig stream = streamFrom(file);
      stream.radius = 7;
      api::Scene streamed(stream);
      streamed.stream(std::array{EarshotVec3{x, 3, 2}});
      const api::World world(streamed);
      api::Solver solver(streamed, config), truth(whole, config);
      for (int trial = 0; trial < 100; ++trial) {
        const auto somewhere = [&] { return toC(seededPoint(random, {x - 13, 0, 0}, {x + 13, 7, 4})); };
        const EarshotVec3 listener = somewhere(), source = somewhere();
        const EarshotPath path = solver.query(listener, source, &world);
        const bool isMissing = path.status == EARSHOT_PATH_NOT_LOADED;
        ++answers[isMissing];
        EXPECT_TRUE(isMissing || areSamePath(path, truth.query(listener, source))) << x << " " << trial;
      }
    }
  }
  EXPECT_GT(std::ranges::min(answers), 100);
}

TEST(Streaming, BakedDoorsTakeNothingFromTheReserve) {
  Bytes file = zigzagTunnel();
  api::Scene scene(streamFrom(file));
  EarshotWorldConfig config = earshot_world_config();
  config.reserve = 0;
  api::World world(scene, config);
  scene.stream(std::array{EarshotVec3{96, 3, 2}});
  world.followStream();
  EXPECT_EQ(api::Solver(scene).query({94, 3, 2}, {95, 3, 2}, &world).status, EARSHOT_PATH_DIRECT);
}

TEST(Streaming, SaysWhatIsMissing) {
  Bytes file = zigzagTunnel();
  EarshotStreamConfig config = tightStream(file);
  config.radius = 1000;
  api::Scene scene(config);
  const api::World world(scene);
  api::Solver solver(scene);
  const std::array listener{EarshotVec3{2, 3, 2}};
  const auto statusAt = [&](double x) { return solver.query(listener[0], {x, 3, 2}, &world).status; };
  EXPECT_EQ(statusAt(3), EARSHOT_PATH_NOT_LOADED);
  EXPECT_EQ(scene.stream(listener, 1).loaded, 1U);
  EXPECT_EQ(statusAt(3), EARSHOT_PATH_DIRECT);
  EXPECT_EQ(statusAt(20), EARSHOT_PATH_NOT_LOADED);
  const EarshotStreamStatus status = scene.stream(listener);
  EXPECT_TRUE(status.is_capped && status.missing > 0);
  EXPECT_EQ(statusAt(20), EARSHOT_PATH_DIFFRACTED);
  EXPECT_THROW(solver.query(listener[0], listener[0]), api::Error);
}

TEST(Streaming, AFailedReadOrADamagedColumnLosesNothingThatWasLoaded) {
  Bytes file = zigzagTunnel();
  EarshotStreamConfig config = streamFrom(file);
  config.radius = 10;
  api::Scene scene(config);
  const api::World world(scene);
  const EarshotVec3 start{2, 3, 2}, end{kTunnelLength, 3, 2};
  scene.stream(std::array{start});
  std::ranges::fill(file, 0);
  EXPECT_EQ(earshot_scene_stream(scene.get(), &end, 1, 0, nullptr, nullptr), EARSHOT_DAMAGED_DATA);
  file.clear();
  EXPECT_EQ(earshot_scene_stream(scene.get(), &end, 1, 0, nullptr, nullptr), EARSHOT_READ_FAILED);
  EXPECT_EQ(api::Solver(scene).query(start, {3, 3, 2}, &world).status, EARSHOT_PATH_DIRECT);
}

TEST(Threads, ShareASceneAndAWorldWhileTilesComeAndGo) {
  Bytes file = zigzagTunnel();
  api::Scene streamed(tightStream(file));
  const api::Scene whole(file);
  const api::World world(streamed);
  std::atomic<bool> isDone = false;
  std::atomic<int> answered = 0, wrong = 0;
  const auto ask = [&](unsigned seed) {
    api::Solver solver(streamed, shortRangeSolver()), truth(whole, shortRangeSolver());
    for (std::mt19937 random(seed); !isDone; std::this_thread::yield()) {
      const Vec3 listener = seededPoint(random, {1, 1, 1}, {60, 5, 3}), source = listener + Vec3{9, 0, 0};
      const EarshotPath path = solver.query(toC(listener), toC(source), &world);
      if (path.status == EARSHOT_PATH_NOT_LOADED) continue;
      wrong += !areSamePath(path, truth.query(toC(listener), toC(source)));
      ++answered;
    }
  };
  std::thread first(ask, 1), second(ask, 2);
  for (int round = 0; round < 20 || (answered < 200 && round < 20000); ++round) {
    for (const double x : {20.0, 110.0, 170.0, 40.0}) streamed.stream(std::array{EarshotVec3{x, 3, 2}});
    std::this_thread::yield();
  }
  isDone = true;
  first.join();
  second.join();
  EXPECT_GE(answered, 200);
  EXPECT_EQ(wrong, 0);
}

}  // namespace
}  // namespace earshot
