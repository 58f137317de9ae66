#include "runtime/core/compiler.h"

#ifdef EARSHOT_AVX2_CLONES

// Not __builtin_cpu_supports(), which needs a library that the MSVC target does not link.
#include <cpuid.h>

namespace earshot {
namespace {

bool askForAvx2() {
  unsigned a = 0, b = 0, c = 0, d = 0;
  constexpr unsigned kFirstFeatures = bit_OSXSAVE | bit_AVX | bit_FMA;
  if (!__get_cpuid(1, &a, &b, &c, &d) || (c & kFirstFeatures) != kFirstFeatures) return false;

  constexpr unsigned kSavesSseAndAvx = 0b110;
  __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
  if ((a & kSavesSseAndAvx) != kSavesSseAndAvx) return false;

  constexpr unsigned kLaterFeatures = bit_AVX2 | bit_BMI | bit_BMI2;
  return __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & kLaterFeatures) == kLaterFeatures;
}

}  // namespace

const bool kHasAvx2 = askForAvx2();

}  // namespace earshot

#endif
