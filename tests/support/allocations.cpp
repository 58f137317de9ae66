#include "tests/support/allocations.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

namespace earshot {
namespace {

thread_local uint64_t newCalls = 0, callsUntilFailure = UINT64_MAX;

[[maybe_unused]] void countNewCall() {
  ++newCalls;
  if (callsUntilFailure-- == 0) throw std::bad_alloc();
}

/// Built on malloc, as not every platform has aligned_alloc. The block's start is kept just before the
/// result.
void* allocateAligned(size_t size, size_t alignment) {
  auto* block = static_cast<char*>(std::malloc(size + alignment + sizeof(void*)));
  if (!block) return nullptr;
  char* start = block + sizeof(void*);
  start += -reinterpret_cast<uintptr_t>(start) & (alignment - 1);
  std::memcpy(start - sizeof(void*), &block, sizeof(void*));
  return start;
}

void releaseAligned(void* start) {
  if (!start) return;
  void* block = nullptr;
  std::memcpy(&block, static_cast<char*>(start) - sizeof(void*), sizeof(void*));
  std::free(block);
}

}  // namespace

uint64_t heapAllocations() { return newCalls; }

void failHeapAllocation(uint64_t after) { callsUntilFailure = after; }

EarshotAllocator TestAllocator::hooks() {
  const auto allocate = [](void* user, size_t size, size_t alignment) -> void* {
    auto& self = *static_cast<TestAllocator*>(user);
    if (self.allocations++ == self.failAt) return nullptr;
    self.bytesInUse += static_cast<int64_t>(size);
    self.peakBytes = std::max(self.peakBytes, self.bytesInUse);
    return allocateAligned(size, alignment);
  };
  const auto release = [](void* user, void* memory, size_t size, size_t /*alignment*/) {
    static_cast<TestAllocator*>(user)->bytesInUse -= static_cast<int64_t>(size);
    releaseAligned(memory);
  };
  return {allocate, release, this};
}

}  // namespace earshot

// That sanitizer's own operator new cannot be replaced.
#ifndef EARSHOT_THREAD_SANITIZER
void* operator new(size_t size) {
  earshot::countNewCall();
  if (void* block = std::malloc(std::max<size_t>(size, 1))) return block;
  throw std::bad_alloc();
}

void* operator new(size_t size, std::align_val_t alignment) {
  earshot::countNewCall();
  if (void* block = earshot::allocateAligned(size, static_cast<size_t>(alignment))) return block;
  throw std::bad_alloc();
}

// AddressSanitizer has one of its own, which would not match the operator delete below.
void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept try {
  return operator new(size);
} catch (const std::bad_alloc&) {
  return nullptr;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, size_t /*size*/) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { earshot::releaseAligned(block); }
void operator delete(void* block, size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  earshot::releaseAligned(block);
}
#endif
