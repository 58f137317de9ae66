#include "earshot/update.hpp"

#include <gmock/gmock.h>

#include "formats/update.h"
#include "tests/support/allocations.h"

namespace earshot {
namespace {

/// A file with a chunk of 500 bytes for each letter. A capital is a changed chunk of the same name.
Bytes fileOfLetters(std::string_view letters) {
  std::vector<Chunk> chunks;
  for (const char letter : letters)
    chunks.push_back({{kColumnChunk, {letter | 32, -7, 0}}, 0, Bytes(500, letter)});
  return writeContainer(chunks, heapMemory());
}

Bytes updateOfLetters(std::string_view before, std::string_view after) {
  return makeUpdate(fileOfLetters(before), "old.earshot", fileOfLetters(after), heapMemory());
}

/// Applies an update in place, and fails the test if a refusal changed anything.
EarshotError applyInPlace(const Bytes& base, ByteSpan update, const EarshotAllocator* allocator = nullptr) {
  Bytes buffer = base;
  EarshotError error{};
  if (earshot_update_apply(buffer.data(), base.size(), update.data(), update.size(), buffer.data(),
                           buffer.size(), allocator, &error) != EARSHOT_OK) {
    EXPECT_EQ(buffer, base);
  }
  return error;
}

TEST(Update, CarriesOnlyWhatChanged) {
  for (const auto& [after, carried] :
       {std::pair{"abcdef", 0}, {"abCdef", 1}, {"fabd", 0}, {"xabcdEfy", 3}, {"", 0}, {"aab", 1}}) {
    const Bytes update = updateOfLetters("abcdef", after);
    EXPECT_TRUE(std::ranges::equal(api::applyUpdate(fileOfLetters("abcdef"), update), fileOfLetters(after)))
        << after;
    EXPECT_LT(update.size(), 511U * carried + 56) << after;
  }
}

TEST(Update, NamesItsFileAndRefusesAnyOther) {
  const Bytes update = updateOfLetters("abc", "aBc");
  EXPECT_STREQ(api::updateInfo(update).base_name, "old.earshot");
  const EarshotError wrong = applyInPlace(fileOfLetters("Abc"), update);
  EXPECT_EQ(wrong.result, EARSHOT_INVALID_ARGUMENT);
  EXPECT_THAT(wrong.message, testing::HasSubstr("is for \"old.earshot\""));
  EXPECT_THAT(applyInPlace(fileOfLetters("aBc"), update).message, testing::HasSubstr("already been applied"));
  EXPECT_EQ(applyInPlace(fileOfLetters("abc"), updateOfLetters("abc", "abcd")).result, EARSHOT_FULL);
}

TEST(Update, IsRefusedAtEveryCutAndEveryFlippedBit) {
  const Bytes base = fileOfLetters("abc"), update = updateOfLetters("abc", "ca");
  for (size_t size = 0; size < update.size(); ++size) {
    EXPECT_EQ(applyInPlace(base, ByteSpan(update).first(size)).result, EARSHOT_DAMAGED_DATA) << size;
  }
  for (size_t bit = 0; bit < 8 * update.size(); ++bit) {
    Bytes damaged = update;
    damaged[bit / 8] ^= 1U << bit % 8;
    EXPECT_NE(applyInPlace(base, damaged).result, EARSHOT_OK) << bit;
  }
}

TEST(Update, SurvivesTheFailureOfEachAllocation) {
  const Bytes base = fileOfLetters("abc"), update = updateOfLetters("abc", "aBc");
  for (int failAt = 0;; ++failAt) {
    TestAllocator allocator{.failAt = failAt};
    const EarshotAllocator hooks = allocator.hooks();
    const EarshotResult result = applyInPlace(base, update, &hooks).result;
    EXPECT_EQ(allocator.bytesInUse, 0);
    if (result == EARSHOT_OK && failAt > 0) break;
    ASSERT_EQ(result, EARSHOT_OUT_OF_MEMORY);
  }
}

}  // namespace
}  // namespace earshot
