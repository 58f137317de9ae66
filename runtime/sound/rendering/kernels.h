// The renderer's inner loops. Each works on one quantum of frames, whatever the caller's block size.
#pragma once

#include <array>
#include <cstddef>

#include "formats/level_info.h"

namespace earshot {

constexpr int kQuantum = 128;

struct alignas(64) Quantum : std::array<float, kQuantum> {};

/// A quantum in two parts, as a ring may hold it.
constexpr int kHalfQuantum = kQuantum / 2;
using Halves = std::array<const float*, 2>;

/// Splitting into bands is a linear system, so a step of 8 frames is one product of a matrix and a vector.
/// That fills vector lanes, which a recursive filter cannot.
constexpr int kSplitStep = 8;
using SplitState = std::array<float, kSplitStep>;

/// A column for each input frame, then each state. It holds the three bands' frames, then the next state.
struct alignas(64) SplitMatrix
    : std::array<std::array<float, (kBandCount + 1) * kSplitStep>, 2 * kSplitStep> {};

/// Merging filters a signal for each band and adds them up, by a product of the same kind.
constexpr int kMergeStates = 14;
using MergeState = std::array<float, size_t{2} * kSplitStep>;

/// A column for each band's input frames, then each state. It holds the output's frames, then the next state.
struct alignas(64) MergeMatrix
    : std::array<std::array<float, size_t{3} * kSplitStep>, size_t{kBandCount} * kSplitStep + kMergeStates> {
};

/// A quantum for each band, or null for silence.
using BandSignals = std::array<float*, kBandCount>;

constexpr size_t kNetworkLines = 16;

/// Where a value that glides to `target` is one quantum on.
inline float glideStep(float value, float target, float rate) {
  const float next = value + (target - value) * rate;
  return std::abs(target - next) < 1e-6F ? target : next;
}

/// A fractional delay of at least 1 frame, by Lagrange interpolation over four frames.
struct CubicTap {
  explicit CubicTap(float delay) : nearest(static_cast<int>(delay) - 1) {
    const float f = delay - static_cast<float>(nearest + 1), outer = f * (f - 1) / 6,
                inner = (f + 1) * (f - 2) / 2;
    weights = {outer * (2 - f), inner * (f - 1), -inner * f, outer * (f + 1)};
  }

  int nearest;  ///< The delay of the first weight's frame.
  std::array<float, 4> weights;
};

/// Gains on a row of buses.
struct Sends {
  float* gains;
  const float* targets;
  float* buses;
  size_t count, stride;
};

/// A source feeds two reverberators in each band.
constexpr size_t kSendCount = size_t{2} * kBandCount;
using SendGains = std::array<float, kSendCount>;

/// Places in a buffer, each with a gain.
struct Taps {
  const uint32_t* places;
  const float* gains;
  size_t count;
};

struct Kernels {
  const char* name;
  /// Weighs the bands of `in` by gains that run from `from` to `to`.
  void (*filterBands)(const SplitMatrix& split, SplitState& state, const float* in, const Bands& from,
                      const Bands& to, float* out);
  /// Fades from one fractional delay to another. Both are at least 1 frame, and `in` has that past.
  void (*delayGliding)(const float* in, float from, float to, float* out);
  /// Adds `in` to each bus while the gains glide. Returns whether any was not 0.
  bool (*mixGliding)(const float* in, const Sends& sends, float rate);
  /// `in` has `tapCount` - 1 frames of past.
  void (*convolveAdding)(const float* in, const float* taps, size_t tapCount, float* out);
  /// Zeroes what is not finite, and what is so large or small that it would become so.
  void (*sanitise)(float* samples);

  float (*energyOf)(Halves in);
  void (*add)(const float* in, float* out);
  /// Adds `in` to kSendCount buses.
  void (*addScaled)(Halves in, float* const* buses, const float* gains);
  /// The same, with gains that run straight through the quantum.
  void (*addRamped)(Halves in, float* const* buses, const float* from, const float* to);
  void (*sumTaps)(const float* buffer, const Taps& taps, float* out);
  void (*mergeBands)(const MergeMatrix& merge, MergeState& state, const BandSignals& in, float* out);
  /// The Hadamard transform across a network's lines, frame by frame and unscaled.
  void (*mixLines)(const Quantum* in, float* const* out);
};

/// The widest that this processor has, or those that every one has.
const Kernels& chooseKernels(bool portable);

}  // namespace earshot
