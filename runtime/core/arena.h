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
  static constexpr size_t kGrain = 16;

  void addSlab(size_t size);
  void* do_allocate(size_t size, size_t alignment) override;
  void do_deallocate(void* block, size_t size, size_t alignment) override;
  bool do_is_equal(const Memory& other) const noexcept override { return this == &other; }

  Memory* upstream_;
  Vector<std::span<std::byte>> slabs_;
  Gap* gaps_ = nullptr;  ///< By address.
  bool isSealed_ = false;
};

}  // namespace earshot
