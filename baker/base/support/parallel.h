// oneTBB stays behind this header: it is slow to compile.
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

}  // namespace earshot
