#include "runtime/sound/rendering/band_split.h"

#include <numbers>

namespace earshot {
namespace {

struct SectionOutput {
  double lowPass, allPass;
};

/// A Butterworth state-variable section with trapezoidal integrators. `warped` is tan(π·f/rate).
SectionOutput stepSection(double in, double warped, double* state) {
  const double band = (state[0] + warped * (in - state[1])) / (1 + warped * (warped + std::numbers::sqrt2));
  const double low = state[1] + warped * band;
  state[0] = 2 * band - state[0];
  state[1] = 2 * low - state[1];
  return {low, in - 2 * std::numbers::sqrt2 * band};
}

/// What is below the crossover, and what is above. It keeps four states.
std::array<double, 2> stepCrossover(double in, double warped, double* state) {
  const SectionOutput first = stepSection(in, warped, state);
  const double low = stepSection(first.lowPass, warped, state + 2).lowPass;
  return {low, first.allPass - low};
}

}  // namespace

SplitMatrix bandSplitAt(double sampleRate) {
  const auto warp = [&](double hertz) {
    return std::tan(std::numbers::pi * std::min(hertz / sampleRate, 0.45));
  };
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

MergeMatrix bandMergeOf(const SplitMatrix& split) {
  // A linear system's transpose has the same responses, with its inputs and outputs swapped. Within a step,
  // time runs the other way.
  const auto turned = [](int index, int frames) {
    const int frame = index % kSplitStep;
    return index < frames ? index - frame + (kSplitStep - 1 - frame) : index;
  };
  MergeMatrix merge;
  for (int column = 0; column < (kBandCount + 1) * kSplitStep; ++column) {
    for (int row = 0; row < 2 * kSplitStep; ++row)
      merge[column][row] = split[turned(row, kSplitStep)][turned(column, kBandCount * kSplitStep)];
  }
  return merge;
}

}  // namespace earshot
