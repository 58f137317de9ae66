#pragma once

#include <cstdint>

#include "earshot/base.h"

namespace earshot {

/// How often this thread has called the global operator new.
uint64_t heapAllocations();

/// Lets this thread's operator new succeed so many times, and then fail once. UINT64_MAX is never.
void failHeapAllocation(uint64_t after);

/// An allocator that counts, and that can be told to fail. It does not use operator new.
struct TestAllocator {
  int64_t allocations = 0;
  int64_t bytesInUse = 0;
  int64_t peakBytes = 0;
  int64_t failAt = -1;  ///< The allocation, counted from 0, that returns NULL.

  EarshotAllocator hooks();
};

}  // namespace earshot
