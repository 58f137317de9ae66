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

  EARSHOT_LANE_INLINE static float energyOf(Halves in) {
    Lanes sums[2] = {};
    EARSHOT_UNROLL for (int frame = 0; frame < kHalfQuantum; frame += kWidth) {
      EARSHOT_UNROLL for (int half = 0; half < 2; ++half) sums[half] +=
          *at(in[half] + frame) * *at(in[half] + frame);
    }
    std::array<float, kWidth> lanes;
    *at(lanes.data()) = sums[0] + sums[1];
    float total = 0;
    EARSHOT_UNROLL for (int i = 0; i < kWidth; ++i) total += lanes[i];
    return total;
  }

  EARSHOT_LANE_INLINE static void add(const float* in, float* out) {
    EARSHOT_UNROLL for (int frame = 0; frame < kQuantum; frame += kWidth) * at(out + frame) +=
        *at(in + frame);
  }

  EARSHOT_LANE_INLINE static void addScaled(Halves in, float* const* buses, const float* gains) {
    for (int frame = 0; frame < kQuantum; frame += kHeld * kWidth) {
      Lanes held[kHeld];
      EARSHOT_UNROLL for (int i = 0; i < kHeld; ++i) held[i] =
          at(in[frame / kHalfQuantum] + frame % kHalfQuantum)[i];
      for (size_t send = 0; send < kSendCount; ++send) {
        float* bus = buses[send] + frame;
        const float gain = gains[send];
        EARSHOT_UNROLL for (int i = 0; i < kHeld; ++i) at(bus)[i] += held[i] * gain;
      }
    }
  }

  EARSHOT_LANE_INLINE static void addRamped(Halves in, float* const* buses, const float* from,
                                            const float* to) {
    for (size_t send = 0; send < kSendCount; ++send) {
      float* bus = buses[send];
      const float start = from[send], change = to[send] - start;
      EARSHOT_UNROLL for (int frame = 0; frame < kQuantum; frame += kWidth) {
        *at(bus + frame) += *at(in[frame / kHalfQuantum] + frame % kHalfQuantum) *
                            (start + change * *at(&kQuantumRamp[frame]));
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

  /// Adds the product of `kColumns` of a merge's columns and as many values to `sums`.
  template <int kColumns, int kRows>
  EARSHOT_LANE_INLINE static void addColumns(const MergeMatrix& merge, int first, const float* values,
                                             Lanes (&sums)[kRows]) {
    EARSHOT_UNROLL for (int row = 0; row < kRows; ++row) {
      // Two sums of their own, so that no addition waits long for another.
      Lanes halves[2] = {};
      EARSHOT_UNROLL for (int column = 0; column < kColumns; ++column) {
        const Lanes product = at(merge[first + column].data())[row] * values[column];
        halves[column % 2] = column < 2 ? product : halves[column % 2] + product;
      }
      sums[row] += halves[0] + halves[1];
    }
  }

  EARSHOT_LANE_INLINE static void mergeBands(const MergeMatrix& merge, MergeState& state,
                                             const BandSignals& in, float* out) {
    constexpr int kOutputRows = kSplitStep / kWidth, kRows = 3 * kOutputRows;
    for (int frame = 0; frame < kQuantum; frame += kSplitStep) {
      Lanes sums[kRows] = {};
      for (int band = 0; band < kBandCount; ++band) {
        if (in[band]) addColumns<kSplitStep>(merge, band * kSplitStep, in[band] + frame, sums);
      }
      addColumns<kMergeStates>(merge, kBandCount * kSplitStep, state.data(), sums);
      EARSHOT_UNROLL for (int row = 0; row < kOutputRows; ++row) at(out + frame)[row] = sums[row];
      EARSHOT_UNROLL for (int row = kOutputRows; row < kRows; ++row) at(state.data())[row - kOutputRows] =
          sums[row];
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
