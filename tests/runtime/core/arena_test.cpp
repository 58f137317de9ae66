#include "runtime/core/arena.h"

#include <algorithm>
#include <cstring>
#include <random>

#include <gtest/gtest.h>

#include "runtime/core/failure.h"

namespace earshot {
namespace {

TEST(Arena, KeepsBlocksApartAndJoinsThemWhenTheyAreFreed) {
  constexpr size_t kSize = 1 << 16;
  Arena arena(heapMemory());
  arena.seal(kSize);
  std::mt19937 random(3);
  std::array<std::span<uint8_t>, 40> blocks{};
  const auto release = [&](size_t slot) {
    EXPECT_EQ(static_cast<size_t>(std::ranges::count(blocks[slot], slot)), blocks[slot].size());
    if (!blocks[slot].empty()) arena.deallocate(blocks[slot].data(), blocks[slot].size(), 8);
  };
  for (int turn = 0; turn < 2000; ++turn) {
    const size_t slot = random() % blocks.size(), size = 1 + random() % 700;
    release(slot);
    blocks[slot] = {static_cast<uint8_t*>(arena.allocate(size, 8)), size};
    std::memset(blocks[slot].data(), static_cast<int>(slot), size);
  }
  for (size_t slot = 0; slot < blocks.size(); ++slot) release(slot);
  EXPECT_NE(arena.allocate(kSize, 8), nullptr);
  EXPECT_THROW(static_cast<void>(arena.allocate(1, 8)), Failure);
}

/// Hands out a kilobyte at a time, each below the one before.
class DescendingMemory final : public Memory {
  void* do_allocate(size_t /*size*/, size_t /*alignment*/) override { return pages_.at(--left_).data(); }
  void do_deallocate(void* /*block*/, size_t /*size*/, size_t /*alignment*/) override {}
  bool do_is_equal(const Memory& other) const noexcept override { return this == &other; }

  alignas(16) std::array<std::array<std::byte, 1024>, 8> pages_{};
  size_t left_ = pages_.size();
};

TEST(Arena, FillsItsSlabsInOrderWhereverTheyLie) {
  DescendingMemory upstream;
  Arena arena(&upstream);
  arena.seal(256);
  arena.seal(512);
  // Had the small block gone to the second slab, the large one would not fit.
  EXPECT_NE(arena.allocate(256, 8), nullptr);
  EXPECT_NE(arena.allocate(512, 8), nullptr);
  EXPECT_EQ(arena.freeBytes(), 0U);
}

}  // namespace
}  // namespace earshot
