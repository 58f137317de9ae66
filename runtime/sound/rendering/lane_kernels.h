// The kernels for any number of lanes. Only kernels.cpp uses them.
#pragma once

#include "runtime/core/compiler.h"
#include "runtime/sound/rendering/kernels.h"

#ifdef EARSHOT_GNU_EXTENSIONS
#define EARSHOT_LANE_INLINE [[gnu::always_inline]] inline
#define EARSHOT_UNROLL _Pragma("GCC unroll 16")
#else
#define EARSHOT_LANE_INLINE inline
#define EARSHOT_UNROLL
#endif

namespace earshot {

template <int kWidth>
struct LaneTypes {
  using Value = float;
  using InMemory = float;
};

#ifdef EARSHOT_GNU_EXTENSIONS
template <>
struct LaneTypes<4> {
  using Value [[gnu::vector_size(16)]] = float;
  using InMemory [[gnu::aligned(4), gnu::may_alias]] = Value;
};

template <>
struct LaneTypes<8> {
  using Value [[gnu::vector_size(32)]] = float;
  using InMemory [[gnu::aligned(4), gnu::may_alias]] = Value;
};
#endif

/// How far through a quantum each frame ends.
constexpr std::array<float, kQuantum> kQuantumRamp = [] {
  std::array<float, kQuantum> ramp{};
  for (int i = 0; i < kQuantum; ++i) ramp[i] = static_cast<float>(i + 1) / kQuantum;
  return ramp;
}();

/// Vectors never pass by value here, so these compile to whatever instructions their caller may use.
template <int kWidth>
struct LaneKernels {
  using Lanes = typename LaneTypes<kWidth>::Value;
  using Stored = typename LaneTypes<kWidth>::InMemory;

  EARSHOT_LANE_INLINE static const Stored* at(const float* first) {
    return reinterpret_cast<const Stored*>(first);
  }
  EARSHOT_LANE_INLINE static Stored* at(float* first) { return reinterpret_cast<Stored*>(first); }

  EARSHOT_LANE_INLINE static void filterBands(const SplitMatrix& split, SplitState& state, const float* in,
                                              const Bands& from, const Bands& to, float* out) {
    constexpr int kPerRow = kSplitStep / kWidth, kSums = (kBandCount + 1) * kPerRow;
    const Bands start = from, change{to[0] - from[0], to[1] - from[1], to[2] - from[2]};
    for (int frame = 0; frame < kQuantum; frame += kSplitStep) {
      Lanes sums[kSums] = {};
      EARSHOT_UNROLL for (int column = 0; column < 2 * kSplitStep; ++column) {
        const float value = column < kSplitStep ? in[frame + column] : state[column - kSplitStep];
        EARSHOT_UNROLL for (int i = 0; i < kSums; ++i) sums[i] += at(split[column].data())[i] * value;
      }
      EARSHOT_UNROLL for (int i = 0; i < kPerRow; ++i) {
        const Lanes ramp = at(&kQuantumRamp[frame])[i];
        at(state.data())[i] = sums[3 * kPerRow + i];
        at(out + frame)[i] = sums[i] * (start[0] + change[0] * ramp) +
                             sums[kPerRow + i] * (start[1] + change[1] * ramp) +
                             sums[2 * kPerRow + i] * (start[2] + change[2] * ramp);
      }
    }
  }

  EARSHOT_LANE_INLINE static void delayGliding(const float* in, float from, float to, float* out) {
    const CubicTap first(from), last(to);
    for (int frame = 0; frame < kQuantum; frame += kWidth) {
      Lanes a{}, b{};
      EARSHOT_UNROLL for (int i = 0; i < 4; ++i) {
        a += *at(in + frame - first.nearest - i) * first.weights[i];
        b += *at(in + frame - last.nearest - i) * last.weights[i];
      }
      *at(out + frame) = a + (b - a) * *at(&kQuantumRamp[frame]);
    }
  }

  EARSHOT_LANE_INLINE static bool mixGliding(const float* in, const Sends& sends, float rate) {
    const Sends row = sends;
    bool isHeard = false;
    for (size_t i = 0; i < row.count; ++i) {
      const float from = row.gains[i];
      if (from == 0 && row.targets[i] == 0) continue;
      const float change = (row.gains[i] = glideStep(from, row.targets[i], rate)) - from;
      const float step = change * (static_cast<float>(kWidth) / kQuantum);
      Lanes gain = from + change * *at(kQuantumRamp.data());
      float* bus = row.buses + i * row.stride;
      EARSHOT_UNROLL for (int frame = 0; frame < kQuantum; frame += kWidth) {
        *at(bus + frame) += *at(in + frame) * gain;
        gain += step;
      }
      isHeard = true;
    }
    return isHeard;
  }

  EARSHOT_LANE_INLINE static void convolveAdding(const float* in, const float* taps, size_t tapCount,
                                                 float* out) {
    constexpr int kSums = 8;
    for (int frame = 0; frame < kQuantum; frame += kSums * kWidth) {
      Lanes sums[kSums] = {};
      for (size_t tap = 0; tap < tapCount; ++tap) {
        EARSHOT_UNROLL for (int i = 0; i < kSums; ++i) sums[i] += at(in + frame - tap)[i] * taps[tap];
      }
      EARSHOT_UNROLL for (int i = 0; i < kSums; ++i) at(out + frame)[i] += sums[i];
    }
  }

  EARSHOT_LANE_INLINE static void sanitise(float* samples) {
    for (int frame = 0; frame < kQuantum; frame += kWidth) {
      const Lanes sample = *at(samples + frame), size = sample < 0 ? -sample : sample;
      *at(samples + frame) = ((size < 1e6F) & (size > 1e-15F)) ? sample : Lanes{};
    }
  }
};

}  // namespace earshot
