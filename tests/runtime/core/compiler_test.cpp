#include <gtest/gtest.h>

#include "runtime/sound/rendering/kernels.h"

namespace earshot {
namespace {

TEST(Processor, WithAvx2GetsTheWideKernels) {
#if defined(__GNUC__) && defined(__x86_64__) && !defined(EARSHOT_PLAIN_CPP)
  const bool isWide =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
#else
  const bool isWide = false;
#endif
  EXPECT_STREQ(chooseKernels(false).name, isWide ? "AVX2" : "portable");
}

}  // namespace
}  // namespace earshot
