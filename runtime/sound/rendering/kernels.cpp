#include "runtime/sound/rendering/lane_kernels.h"

namespace earshot {
namespace {

#if defined(__GNUC__)
using PortableLanes = LaneKernels<4>;
#else
using PortableLanes = LaneKernels<1>;
#endif

constexpr Kernels kPortableKernels{"portable",
                                   PortableLanes::filterBands,
                                   PortableLanes::delayGliding,
                                   PortableLanes::mixGliding,
                                   PortableLanes::convolveAdding,
                                   PortableLanes::sanitise};

// On Windows, GCC does not align the stack for 32-byte vectors.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define EARSHOT_HAS_AVX2_KERNELS

/// Compiles a kernel for AVX2 by inlining it.
template <auto kKernel>
struct WithAvx2;

template <class Result, class... Arguments, Result (*kKernel)(Arguments...)>
struct WithAvx2<kKernel> {
  [[gnu::target("avx2,fma")]] static Result run(Arguments... arguments) { return kKernel(arguments...); }
};

constexpr Kernels kAvx2Kernels{"AVX2",
                               WithAvx2<LaneKernels<8>::filterBands>::run,
                               WithAvx2<LaneKernels<8>::delayGliding>::run,
                               WithAvx2<LaneKernels<8>::mixGliding>::run,
                               WithAvx2<LaneKernels<8>::convolveAdding>::run,
                               WithAvx2<LaneKernels<8>::sanitise>::run};
#endif

}  // namespace

const Kernels& chooseKernels([[maybe_unused]] bool portable) {
#ifdef EARSHOT_HAS_AVX2_KERNELS
  if (!portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return kAvx2Kernels;
#endif
  return kPortableKernels;
}

}  // namespace earshot
