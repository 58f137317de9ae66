#include "runtime/core/arena.h"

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

}  // namespace
}  // namespace earshot
