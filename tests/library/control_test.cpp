#include <algorithm>
#include <thread>
#include <utility>

#include "tests/library/box_parts.h"
#include "tests/library/refusals.h"

namespace earshot {
namespace {

using Task = void (*)(void* context, uint32_t index);

std::vector<uint8_t> longHallBytes(const EarshotBakerConfig& config) {
  api::Baker baker = hallBaker(40, config);
  return bakedCopy(baker);
}

TEST(BakeLibraryThreads, EveryWayOfRunningGivesTheSameBytes) {
  EarshotBakerConfig config = earshot_baker_config();
  config.thread_count = 1;
  config.run_tasks = [](void*, Task, void*, uint32_t) { ADD_FAILURE() << "one thread needs no tasks"; };
  const std::vector<uint8_t> alone = longHallBytes(config);

  config.thread_count = 3;
  config.keep_tiles = 0;
  config.run_tasks = nullptr;
  EXPECT_EQ(longHallBytes(config), alone);

  uint32_t mostTasks = 0;
  config.user = &mostTasks;
  config.run_tasks = [](void* user, Task task, void* context, uint32_t count) {
    uint32_t& most = *static_cast<uint32_t*>(user);
    most = std::max(most, count);
    std::vector<std::thread> threads;
    for (uint32_t i = 0; i < count; ++i) threads.emplace_back(task, context, i);
    for (std::thread& thread : threads) thread.join();
  };
  EXPECT_EQ(longHallBytes(config), alone);
  EXPECT_EQ(mostTasks, 3U);

  config.run_tasks = [](void*, Task task, void* context, uint32_t count) {
    while (count > 0) task(context, --count);
  };
  EXPECT_EQ(longHallBytes(config), alone);
}

TEST(BakeLibraryThreads, BakersWorkSideBySide) {
  std::vector<uint8_t> other;
  std::thread thread([&] { other = longHallBytes(earshot_baker_config()); });
  const std::vector<uint8_t> own = longHallBytes(earshot_baker_config());
  thread.join();
  EXPECT_EQ(own, other);
}

struct Watcher {
  std::vector<float> shares;
  std::string lastStage;
  size_t cancelAt = SIZE_MAX;
  std::thread::id thread = std::this_thread::get_id();

  EarshotBakerConfig config() {
    EarshotBakerConfig made = earshot_baker_config();
    made.thread_count = 2;
    made.user = this;
    made.progress = [](void* user, const char* stage, float done) -> int32_t {
      Watcher& self = *static_cast<Watcher*>(user);
      EXPECT_STRNE(stage, "");
      EXPECT_EQ(std::this_thread::get_id(), self.thread);
      // A slow stage repeats itself.
      if (std::exchange(self.lastStage, stage) == stage && self.shares.back() == done) return 0;
      self.shares.push_back(done);
      return self.shares.size() == self.cancelAt;
    };
    return made;
  }
};

TEST(BakeLibraryProgress, RisesToOneAndCanCancelAtEveryStep) {
  Watcher whole;
  api::Baker first = hallBaker(8, whole.config());
  const std::vector<uint8_t> expected = bakedCopy(first);
  ASSERT_GE(whole.shares.size(), 5U);
  EXPECT_TRUE(std::ranges::is_sorted(whole.shares));
  EXPECT_EQ(whole.shares.front(), 0);
  EXPECT_EQ(whole.shares.back(), 1);

  for (size_t step = 1; step < whole.shares.size(); ++step) {
    Watcher watcher{.cancelAt = step};
    api::Baker baker = hallBaker(8, watcher.config());
    expectFailure(EARSHOT_CANCELLED, "cancelled", [&] { baker.bake(); });
    EXPECT_EQ(watcher.shares.size(), step);
    EXPECT_EQ(bakedCopy(baker), expected);
    if (step + 1 == whole.shares.size()) {
      EXPECT_EQ(baker.lastBake().columns_baked, 0U) << "finished tiles stay";
    }
  }
}

TEST(BakeLibraryThreads, AnotherThreadCancelsOneBakeAndMayNotEditDuringIt) {
  EarshotBaker* running = nullptr;
  EarshotBakerConfig config = earshot_baker_config();
  config.thread_count = 2;
  config.user = &running;
  config.run_tasks = [](void* user, Task task, void* context, uint32_t /*count*/) {
    if (EarshotBaker* baker = *static_cast<EarshotBaker**>(user)) {
      EXPECT_EQ(earshot_baker_remove(baker, 1, nullptr), EARSHOT_INVALID_ARGUMENT);
      std::thread(earshot_baker_cancel, baker).join();
    }
    task(context, 0);
  };
  api::Baker baker = hallBaker(8, config);
  running = baker.get();
  expectFailure(EARSHOT_CANCELLED, "cancelled", [&] { baker.bake(); });
  running = nullptr;
  baker.cancel();
  expectFailure(EARSHOT_CANCELLED, "cancelled", [&] { baker.bake(); });
  EXPECT_FALSE(baker.bake().empty());
}

}  // namespace
}  // namespace earshot
