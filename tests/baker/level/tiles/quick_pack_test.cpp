#include "baker/level/tiles/quick_pack.h"

#include <random>

#include <gtest/gtest.h>

#include "formats/format_error.h"

namespace earshot {
namespace {

TEST(QuickPack, GivesBackAnyMixOfNoiseAndRepeats) {
  std::mt19937 random(1);
  for (size_t size = 0; size < 400; ++size) {
    Bytes plain;
    while (plain.size() < size) {
      plain.push_back(static_cast<uint8_t>(random()));
      const size_t back = 1 + random() % plain.size();
      for (size_t left = random() % 3 * (random() % 20); left > 0; --left)
        plain.push_back(plain[plain.size() - back]);
    }
    ASSERT_EQ(quickUnpack(quickPack(plain)), plain) << size;
  }
}

TEST(QuickPack, ShrinksRepeatsAndRefusesEveryTruncation) {
  Bytes plain(10000);
  for (size_t i = 0; i < plain.size(); ++i) plain[i] = static_cast<uint8_t>(i % 13);
  const Bytes packed = quickPack(plain);
  EXPECT_LT(packed.size(), 40U);
  for (size_t size = 0; size < packed.size(); ++size)
    EXPECT_THROW(quickUnpack(ByteSpan(packed).first(size)), FormatError) << size;
}

}  // namespace
}  // namespace earshot
