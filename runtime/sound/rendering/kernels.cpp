#include "runtime/sound/rendering/reverb_lane_kernels.h"

namespace earshot {
namespace {

#ifdef EARSHOT_GNU_EXTENSIONS
constexpr int kPortableWidth = 4;
#else
constexpr int kPortableWidth = 1;
#endif
using PortableLanes = LaneKernels<kPortableWidth>;
using PortableReverbLanes = ReverbLaneKernels<kPortableWidth>;

constexpr Kernels kPortableKernels{"portable",
                                   PortableLanes::filterBands,
                                   PortableLanes::delayGliding,
                                   PortableLanes::mixGliding,
                                   PortableLanes::convolveAdding,
                                   PortableLanes::sanitise,
                                   PortableReverbLanes::energyOf,
                                   PortableReverbLanes::add,
                                   PortableReverbLanes::addScaled,
                                   PortableReverbLanes::addRamped,
                                   PortableReverbLanes::sumTaps,
                                   PortableReverbLanes::mergeBands,
                                   PortableReverbLanes::mixLines};

#ifdef EARSHOT_AVX2_CLONES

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
                               WithAvx2<LaneKernels<8>::sanitise>::run,
                               WithAvx2<ReverbLaneKernels<8>::energyOf>::run,
                               WithAvx2<ReverbLaneKernels<8>::add>::run,
                               WithAvx2<ReverbLaneKernels<8>::addScaled>::run,
                               WithAvx2<ReverbLaneKernels<8>::addRamped>::run,
                               WithAvx2<ReverbLaneKernels<8>::sumTaps>::run,
                               WithAvx2<ReverbLaneKernels<8>::mergeBands>::run,
                               WithAvx2<ReverbLaneKernels<8>::mixLines>::run};
#endif

}  // namespace

const Kernels& chooseKernels([[maybe_unused]] bool portable) {
#ifdef EARSHOT_AVX2_CLONES
  if (!portable && kHasAvx2) return kAvx2Kernels;
#endif
  return kPortableKernels;
}

}  // namespace earshot
