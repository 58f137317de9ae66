// The reverb's kernels for any number of lanes. Only kernels.cpp includes this.
#pragma once

#include "runtime/sound/rendering/lane_kernels.h"

namespace earshot {

template <int kWidth>
struct ReverbLaneKernels : LaneKernels<kWidth> {
  using Lanes = typename LaneKernels<kWidth>::Lanes;
  using LaneKernels<kWidth>::at;

  /// Vectors that are kept in registers at once: half of the sixteen that x86-64 has.
  static constexpr int kHeld = 8;

  EARSHOT_LANE_INLINE static float energyOf(const float* in) {
    constexpr int kSums = 4;
    Lanes sums[kSums] = {};
    for (int frame = 0; frame < kQuantum; frame += kSums * kWidth) {
      EARSHOT_UNROLL for (int i = 0; i < kSums; ++i) sums[i] += at(in + frame)[i] * at(in + frame)[i];
    }
    std::array<float, kWidth> lanes;
    *at(lanes.data()) = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    float total = 0;
    EARSHOT_UNROLL for (int i = 0; i < kWidth; ++i) total += lanes[i];
    return total;
  }

  EARSHOT_LANE_INLINE static void add(const float* in, float* out) {
    EARSHOT_UNROLL for (int frame = 0; frame < kQuantum; frame += kWidth) * at(out + frame) +=
        *at(in + frame);
  }

  EARSHOT_LANE_INLINE static void addRamped(const float* in, std::span<const Ramp> ramps) {
    constexpr int kPairs = kHeld / 2;
    for (int frame = 0; frame < kQuantum; frame += kPairs * kWidth) {
      Lanes level[kPairs], rising[kPairs];
      EARSHOT_UNROLL for (int i = 0; i < kPairs; ++i) {
        level[i] = at(in + frame)[i];
        rising[i] = level[i] * at(&kQuantumRamp[frame])[i];
      }
      for (const Ramp ramp : ramps) {
        const float change = ramp.to - ramp.from;
        EARSHOT_UNROLL for (int i = 0; i < kPairs; ++i) {
          at(ramp.bus + frame)[i] = at(ramp.bus + frame)[i] + level[i] * ramp.from + rising[i] * change;
        }
      }
    }
  }

  EARSHOT_LANE_INLINE static void sumTaps(const float* buffer, const Taps& taps, float* out) {
    const Taps row = taps;
    for (int frame = 0; frame < kQuantum; frame += kHeld * kWidth) {
      Lanes sums[kHeld] = {};
      for (size_t tap = 0; tap < row.count; ++tap) {
        const float* in = buffer + row.places[tap] + frame;
        EARSHOT_UNROLL for (int i = 0; i < kHeld; ++i) sums[i] += at(in)[i] * row.gains[tap];
      }
      EARSHOT_UNROLL for (int i = 0; i < kHeld; ++i) at(out + frame)[i] = sums[i];
    }
  }

  EARSHOT_LANE_INLINE static void mergeBands(const MergeMatrix& merge, SplitState& state, const Quantum* in,
                                             float* out) {
    constexpr int kPerRow = kSplitStep / kWidth;
    for (int frame = 0; frame < kQuantum; frame += kSplitStep) {
      // Each band and the state have sums of their own, so that no addition waits long for another.
      Lanes sums[kBandCount + 1][2 * kPerRow] = {};
      EARSHOT_UNROLL for (int part = 0; part <= kBandCount; ++part) {
        const float* values = part < kBandCount ? &in[part][frame] : state.data();
        EARSHOT_UNROLL for (int k = 0; k < kSplitStep; ++k) {
          const float* column = merge[part * kSplitStep + k].data();
          EARSHOT_UNROLL for (int i = 0; i < 2 * kPerRow; ++i) sums[part][i] += at(column)[i] * values[k];
        }
      }
      EARSHOT_UNROLL for (int i = 0; i < 2 * kPerRow; ++i) {
        *at(i < kPerRow ? out + frame + i * kWidth : &state[(i - kPerRow) * kWidth]) =
            sums[0][i] + sums[1][i] + sums[2][i] + sums[3][i];
      }
    }
  }

  EARSHOT_LANE_INLINE static void mixLines(const Quantum* in, float* const* out) {
    constexpr int kLines = kNetworkLines;
    for (int frame = 0; frame < kQuantum; frame += kWidth) {
      Lanes lines[kLines];
      EARSHOT_UNROLL for (int i = 0; i < kLines; ++i) lines[i] = *at(&in[i][frame]);
      EARSHOT_UNROLL for (int stage = 0; stage < 4; ++stage) {
        const int apart = 1 << stage;
        EARSHOT_UNROLL for (int i = 0; i < kLines; ++i) {
          if ((i & apart) != 0) continue;
          const Lanes difference = lines[i] - lines[i + apart];
          lines[i] += lines[i + apart];
          lines[i + apart] = difference;
        }
      }
      EARSHOT_UNROLL for (int i = 0; i < kLines; ++i) * at(out[i] + frame) = lines[i];
    }
  }
};

}  // namespace earshot
