#include "baker/base/support/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <map>
#include <utility>

#include "baker/base/support/thread_pool.h"

namespace earshot {
namespace {

/// So that ranges of unequal cost still end at about the same time.
constexpr size_t kRangesPerThread = 16;

using ScratchSlots = std::map<const void*, std::shared_ptr<void>>;

struct LoopSetting {
  Workers* workers = nullptr;  ///< Null: the process's own pool, which the bake library never uses.
  const std::function<void()>* beforeItem = nullptr;
  bool isInsideLoop = false;  ///< One that has all the threads.
  ScratchSlots* scratch = nullptr;
};

thread_local LoopSetting currentLoopSetting;

/// Gives this thread a setting for a while.
class ScopedLoopSetting {
 public:
  explicit ScopedLoopSetting(LoopSetting setting) : before_(std::exchange(currentLoopSetting, setting)) {}
  ~ScopedLoopSetting() { currentLoopSetting = before_; }
  ScopedLoopSetting(const ScopedLoopSetting&) = delete;
  ScopedLoopSetting& operator=(const ScopedLoopSetting&) = delete;

 private:
  LoopSetting before_;
};

Workers& currentWorkers() {
  if (currentLoopSetting.workers) return *currentLoopSetting.workers;
  static ThreadPool pool(0);
  return pool;
}

void runOnWorkers(Workers& workers, size_t count, const std::function<void(size_t)>& item) {
  const std::function<void()>* beforeItem = currentLoopSetting.beforeItem;
  std::atomic<size_t> next = 0;
  std::atomic<bool> hasFailed = false;
  std::exception_ptr fault;
  workers.run(static_cast<int>(std::min<size_t>(count, workers.count())), [&] {
    try {
      ScratchSlots scratch;
      const ScopedLoopSetting scope({&workers, beforeItem, true, &scratch});
      for (size_t index = next++; index < count && !hasFailed; index = next++) item(index);
    } catch (...) {
      if (!hasFailed.exchange(true)) fault = std::current_exception();
    }
  });
  if (fault) std::rethrow_exception(fault);
}

}  // namespace

void parallelFor(size_t count, const std::function<void(size_t)>& work) {
  const std::function<void()>* beforeItem = currentLoopSetting.beforeItem;
  const auto item = [&](size_t index) {
    if (beforeItem) (*beforeItem)();
    work(index);
  };
  if (count > 1 && !currentLoopSetting.isInsideLoop && threadCount() > 1)
    return runOnWorkers(currentWorkers(), count, item);
  ScratchSlots scratch;
  const ScopedLoopSetting scope(
      {currentLoopSetting.workers, beforeItem, currentLoopSetting.isInsideLoop, &scratch});
  for (size_t index = 0; index < count; ++index) item(index);
}

void parallelRanges(size_t count, const std::function<void(size_t, size_t)>& work) {
  const uint64_t ranges = std::min(count, kRangesPerThread * threadCount());
  const auto startOf = [&](uint64_t range) { return static_cast<size_t>(range * count / ranges); };
  parallelFor(static_cast<size_t>(ranges), [&](size_t range) { work(startOf(range), startOf(range + 1)); });
}

void withWorkers(Workers& workers, const std::function<void()>& beforeItem,
                 const std::function<void()>& work) {
  const ScopedLoopSetting scope({&workers, beforeItem ? &beforeItem : nullptr});
  work();
}

void withThreads(int threads, const std::function<void()>& work) {
  ThreadPool pool(threads);
  withWorkers(pool, {}, work);
}

std::shared_ptr<void>* loopScratchSlot(const void* key) {
  return currentLoopSetting.scratch ? &(*currentLoopSetting.scratch)[key] : nullptr;
}

int threadCount() { return currentWorkers().count(); }

}  // namespace earshot
