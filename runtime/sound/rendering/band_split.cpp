#include "runtime/sound/rendering/band_split.h"

#include <numbers>

namespace earshot {
namespace {

struct SectionOutput {
  double lowPass, allPass;
};

/// A state-variable section with trapezoidal integrators. `warped` is tan(π·f/rate), and `damping` is 1/Q.
SectionOutput stepSection(double in, double warped, double* state, double damping = std::numbers::sqrt2) {
  const double band = (state[0] + warped * (in - state[1])) / (1 + warped * (warped + damping));
  const double low = state[1] + warped * band;
  state[0] = 2 * band - state[0];
  state[1] = 2 * low - state[1];
  return {low, in - 2 * damping * band};
}

/// What is below the crossover, and what is above. It keeps four states.
std::array<double, 2> stepCrossover(double in, double warped, double* state) {
  const SectionOutput first = stepSection(in, warped, state);
  const double low = stepSection(first.lowPass, warped, state + 2).lowPass;
  return {low, first.allPass - low};
}

/// The same, of eighth order. It keeps ten states.
std::array<double, 2> stepSteepCrossover(double in, double warped, double* state) {
  // Those of a Butterworth filter of fourth order: twice the sine and the cosine of π/8.
  constexpr double kLight = 0.7653668647301796, kHeavy = 1.8477590650225735;
  const SectionOutput first = stepSection(in, warped, state, kHeavy);
  double low = stepSection(first.lowPass, warped, state + 2, kLight).lowPass;
  low = stepSection(low, warped, state + 4, kHeavy).lowPass;
  low = stepSection(low, warped, state + 6, kLight).lowPass;
  return {low, stepSection(first.allPass, warped, state + 8, kLight).allPass - low};
}

double warpedAt(double hertz, double sampleRate) {
  return std::tan(std::numbers::pi * std::min(hertz / sampleRate, 0.45));
}

}  // namespace

SplitMatrix bandSplitAt(double sampleRate) {
  const auto warp = [&](double hertz) { return warpedAt(hertz, sampleRate); };
  SplitMatrix matrix;
  // Each column is the answer to a 1 in that input or state alone.
  for (int column = 0; column < 2 * kSplitStep; ++column) {
    std::array<double, kSplitStep> state{};
    if (column >= kSplitStep) state[column - kSplitStep] = 1;
    for (int frame = 0; frame < kSplitStep; ++frame) {
      const std::array<double, 2> lower = stepCrossover(frame == column ? 1 : 0, warp(800), state.data());
      const std::array<double, 2> upper = stepCrossover(lower[1], warp(8000), &state[4]);
      matrix[column][frame] = static_cast<float>(lower[0]);
      matrix[column][kSplitStep + frame] = static_cast<float>(upper[0]);
      matrix[column][2 * kSplitStep + frame] = static_cast<float>(upper[1]);
    }
    for (int i = 0; i < kSplitStep; ++i)
      matrix[column][kBandCount * kSplitStep + i] = static_cast<float>(state[i]);
  }
  return matrix;
}

MergeMatrix bandMergeAt(double sampleRate) {
  // A merge is a split's transpose: the same responses, with inputs and outputs swapped, and time running the
  // other way within a step. So each row is a split's answer to a 1 in that input or state alone.
  MergeMatrix merge{};
  for (int row = 0; row < kSplitStep + kMergeStates; ++row) {
    std::array<double, kMergeStates> state{};
    if (row >= kSplitStep) state[row - kSplitStep] = 1;
    for (int frame = kSplitStep - 1; frame >= 0; --frame) {
      const std::array<double, 2> lower =
          stepCrossover(frame == row ? 1 : 0, warpedAt(800, sampleRate), state.data());
      const std::array<double, 2> upper = stepSteepCrossover(lower[1], warpedAt(8000, sampleRate), &state[4]);
      merge[frame][row] = static_cast<float>(lower[0]);
      merge[kSplitStep + frame][row] = static_cast<float>(upper[0]);
      merge[2 * kSplitStep + frame][row] = static_cast<float>(upper[1]);
    }
    for (int i = 0; i < kMergeStates; ++i)
      merge[kBandCount * kSplitStep + i][row] = static_cast<float>(state[i]);
  }
  return merge;
}

}  // namespace earshot
