#include "runtime/core/caller_memory.h"

#include "runtime/core/failure.h"

namespace earshot {

CallerMemory::CallerMemory(const EarshotAllocator& allocator, size_t cap) : allocator_(allocator), cap_(cap) {
  requireArgument(!allocator.allocate == !allocator.release, "an allocator needs both of its functions");
}

void* CallerMemory::do_allocate(size_t size, size_t alignment) {
  if (size > cap_ - bytesInUse()) throw Failure(EARSHOT_FULL, "memory_cap is too low");
  void* block = allocator_.allocate ? allocator_.allocate(allocator_.user, size, alignment)
                                    : heapMemory()->allocate(size, alignment);
  if (!block) throw std::bad_alloc();
  inUse_.fetch_add(size, std::memory_order_relaxed);
  return block;
}

void CallerMemory::do_deallocate(void* block, size_t size, size_t alignment) {
  inUse_.fetch_sub(size, std::memory_order_relaxed);
  if (allocator_.release) {
    allocator_.release(allocator_.user, block, size, alignment);
  } else {
    heapMemory()->deallocate(block, size, alignment);
  }
}

}  // namespace earshot
