#include "baker/base/support/parallel.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace earshot {

void parallelRanges(size_t count, const std::function<void(size_t, size_t)>& work) {
  tbb::parallel_for(tbb::blocked_range<size_t>(0, count),
                    [&](const tbb::blocked_range<size_t>& range) { work(range.begin(), range.end()); });
}

void parallelFor(size_t count, const std::function<void(size_t)>& work) {
  tbb::parallel_for(size_t{0}, count, work, tbb::simple_partitioner());
}

void withThreads(int threads, const std::function<void()>& work) {
  if (threads == 0) return work();
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute(work);
}

int threadCount() { return tbb::this_task_arena::max_concurrency(); }

}  // namespace earshot
