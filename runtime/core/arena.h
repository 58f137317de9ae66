#pragma once

#include "formats/memory.h"

namespace earshot {

/// Memory that is taken up front and handed out later without asking anyone: first fit, with free neighbours
/// joined.
class Arena final : public Memory {
 public:
  explicit Arena(Memory* upstream) : upstream_(upstream), slabs_(upstream) {}
  ~Arena() override;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  /// Takes `reserve` more bytes, and then no more: what does not fit throws Failure with EARSHOT_FULL.
  void seal(size_t reserve);
  /// Lets it grow again, until seal().
  void unseal() { isSealed_ = false; }
  size_t freeBytes() const;

 private:
  struct Gap {
    size_t size;
    Gap* next;
  };
  /// Each has its own gaps, so that what fits never depends on where the system put the slabs.
  struct Slab {
    std::span<std::byte> bytes;
    Gap* gaps = nullptr;  ///< By address.
  };
  static constexpr size_t kGrain = 16;

  void addSlab(size_t size);
  void* do_allocate(size_t size, size_t alignment) override;
  void do_deallocate(void* block, size_t size, size_t alignment) override;
  bool do_is_equal(const Memory& other) const noexcept override { return this == &other; }

  Memory* upstream_;
  Vector<Slab> slabs_;
  bool isSealed_ = false;
};

}  // namespace earshot
