#include "runtime/core/raster/int128.h"

#include <random>

#include <gtest/gtest.h>

namespace earshot {
namespace {

TEST(PlainInt128, KnowsTheSquaresOfTheExtremes) {
  const PlainInt128 square = PlainInt128(INT64_MIN) * INT64_MIN;
  EXPECT_TRUE((square >> 63 >> 1) == (int64_t{1} << 62));
  EXPECT_TRUE(square - PlainInt128(INT64_MAX) * INT64_MAX == PlainInt128(INT64_MAX) * 2 + 1);
  EXPECT_TRUE(-square < INT64_MIN && ((-square - 1) >> 63 >> 63) == -2);
}

TEST(PlainInt128, AgreesWithTheCompilers) {
#ifdef __SIZEOF_INT128__
  __extension__ using Native = __int128;
  std::mt19937_64 random(1);
  const auto next = [&] { return static_cast<int64_t>(random()) >> (1 + random() % 63); };
  for (int i = 0; i < 20000; ++i) {
    const int64_t a = next(), b = next(), c = next(), d = next();
    const int bits = 1 + i % 63;
    const PlainInt128 plain = PlainInt128(a) * b - PlainInt128(c) * d;
    const Native native = Native{a} * b - Native{c} * d;
    ASSERT_EQ(static_cast<int64_t>(plain), static_cast<int64_t>(native));
    ASSERT_EQ(static_cast<int64_t>(plain >> bits >> 1), static_cast<int64_t>(native >> bits >> 1));
    ASSERT_EQ(static_cast<int64_t>((plain >> 40) * (d >> 24) >> 63),
              static_cast<int64_t>((native >> 40) * (d >> 24) >> 63));
    ASSERT_EQ(plain < a, native < a);
  }
#else
  GTEST_SKIP() << "this compiler has none";
#endif
}

}  // namespace
}  // namespace earshot
