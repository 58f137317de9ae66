#include "baker/base/support/parallel.h"

#include <algorithm>
#include <atomic>
#include <latch>

#include <gmock/gmock.h>

namespace earshot {
namespace {

TEST(ParallelLoops, VisitEachIndexOnceEvenWhenNested) {
  for (const int threads : {1, 2, 7}) {
    std::vector<std::atomic<int>> visits(13 * 1001);
    withThreads(threads, [&] {
      parallelFor(13, [&](size_t outer) {
        parallelRanges(1001, [&](size_t first, size_t end) {
          for (size_t i = first; i < end; ++i) ++visits[1001 * outer + i];
        });
      });
      parallelRanges(0, [](size_t, size_t) { ADD_FAILURE(); });
    });
    EXPECT_EQ(std::count(visits.begin(), visits.end(), 1), std::ssize(visits));
  }
}

TEST(ParallelLoops, RunOnAllThreadsAtOnceAndPassAnExceptionOn) {
  withThreads(3, [] {
    const auto throwOnce = [](size_t index) { index == 5 ? throw std::range_error("five") : void(); };
    EXPECT_THROW(parallelFor(100, throwOnce), std::range_error);
    std::latch allHere(3);
    parallelFor(3, [&](size_t) { allHere.arrive_and_wait(); });
  });
}

}  // namespace
}  // namespace earshot
