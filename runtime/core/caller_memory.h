#pragma once

#include <atomic>
#include <new>
#include <utility>

#include "earshot/base.h"
#include "formats/memory.h"

namespace earshot {

/// The caller's allocator as a Memory. It throws std::bad_alloc, which the C API turns into a result.
class CallerMemory final : public Memory {
 public:
  /// Rather than hold more than `cap` bytes, it throws Failure with EARSHOT_FULL.
  explicit CallerMemory(const EarshotAllocator& allocator, size_t cap = SIZE_MAX);

  const EarshotAllocator& allocator() const { return allocator_; }
  size_t bytesInUse() const { return inUse_.load(std::memory_order_relaxed); }

 private:
  void* do_allocate(size_t size, size_t alignment) override;
  void do_deallocate(void* block, size_t size, size_t alignment) override;
  bool do_is_equal(const Memory& other) const noexcept override { return this == &other; }

  EarshotAllocator allocator_;
  size_t cap_;
  std::atomic<size_t> inUse_{0};
};

/// The base of every C handle. It holds the handle's Memory, which therefore outlives the other members.
struct HandleBase {
  explicit HandleBase(const EarshotAllocator& allocator, size_t cap = SIZE_MAX) : memory(allocator, cap) {}
  CallerMemory memory;
};

/// Makes a handle in the caller's memory. Its constructor takes the allocator first.
template <class Handle, class... Arguments>
Handle* createHandle(const EarshotAllocator& allocator, Arguments&&... arguments) {
  CallerMemory memory(allocator);
  return std::pmr::polymorphic_allocator<>(&memory).new_object<Handle>(allocator,
                                                                       std::forward<Arguments>(arguments)...);
}

template <class Handle>
void destroyHandle(Handle* handle) {
  if (!handle) return;
  CallerMemory memory(handle->memory.allocator());
  std::pmr::polymorphic_allocator<>(&memory).delete_object(handle);
}

template <class Handle>
size_t handleBytes(const Handle* handle) {
  return handle ? sizeof(Handle) + handle->memory.bytesInUse() : 0;
}

}  // namespace earshot
