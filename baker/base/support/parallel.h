// Loops that run on all of a bake's threads. A loop inside another runs on the thread that meets it.
#pragma once

#include <cstddef>
#include <functional>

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
