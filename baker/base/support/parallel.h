// Loops that run on all of a bake's threads. A loop inside another runs on the thread that meets it.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace earshot {

/// Calls `work(first, end)` on ranges that together cover 0 to `count`, on all threads. The first exception
/// stops the rest and is thrown here.
void parallelRanges(size_t count, const std::function<void(size_t, size_t)>& work);

/// Calls `work(index)` for each index below `count`, likewise. For items that each take a while.
void parallelFor(size_t count, const std::function<void(size_t)>& work);

/// Runs `work` with the loops above held to `threads` threads; 0 means one for each processor.
void withThreads(int threads, const std::function<void()>& work);

/// How many threads the loops above may use here.
int threadCount();

/// Where this thread keeps a value under `key` until the loop that it is in ends. Null outside a loop.
std::shared_ptr<void>* loopScratchSlot(const void* key);

/// Working space that the items of one loop share, one for each thread. A thread_local would outlast the
/// bake on the caller's threads.
template <class Scratch>
std::shared_ptr<Scratch> loopScratch() {
  static char key;
  std::shared_ptr<void>* slot = loopScratchSlot(&key);
  if (!slot) return std::make_shared<Scratch>();
  if (!*slot) *slot = std::make_shared<Scratch>();
  return std::static_pointer_cast<Scratch>(*slot);
}

/// Where the loops get their threads.
class Workers {
 public:
  virtual ~Workers() = default;

  virtual int count() const = 0;
  /// Calls `task` at least once and at most `most` times, side by side, and waits. It does not throw, and any
  /// one call finishes all the work that is left.
  virtual void run(int most, const std::function<void()>& task) = 0;
};

/// Runs `work` with the loops above on `workers`. They call `beforeItem`, if it is set, on any thread; it
/// stops them by throwing.
void withWorkers(Workers& workers, const std::function<void()>& beforeItem,
                 const std::function<void()>& work);

}  // namespace earshot
