// What both mixers play: noise from sources that circle the listener, with band gains that change every
// block.
#pragma once

#include <ctime>

#include "earshot/extent.h"
#include "earshot/head.h"
#include "runtime/sound/panning/angles.h"
#include "tests/support/signals.h"

namespace earshot {

constexpr int kBenchSources = 256;
constexpr int kBenchRate = 48000;
constexpr int kBenchBlock = 480;
constexpr int kBenchBlocks = 100;

/// Each source loops over noise of its own.
constexpr int kBenchLoop = 10 * kBenchBlock;

inline EarshotArrival benchArrival(int source, int block) {
  const double time = static_cast<double>(block) * kBenchBlock / kBenchRate, phase = source + 2 * time;
  EarshotArrival arrival = earshot_arrival_direct(earshot_from_spherical(
      {137.5 * source + (30 + source % 60) * time, 30 * std::sin(phase), 6 + 3 * std::cos(phase)}));
  arrival.gain[0] = 0.9F;
  arrival.gain[1] = static_cast<float>(0.6 + 0.2 * std::sin(phase));
  arrival.gain[2] = static_cast<float>(0.3 + 0.1 * std::sin(phase));
  return arrival;
}

/// The share of one core that `renderBlock(block)` takes in real time, over the round'th kBenchBlocks blocks.
template <class RenderBlock>
double loadOfRound(int round, RenderBlock&& renderBlock) {
  const std::clock_t start = std::clock();
  for (int block = 0; block < kBenchBlocks; ++block) renderBlock(round * kBenchBlocks + block);
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC * kBenchRate /
         (kBenchBlocks * kBenchBlock);
}

}  // namespace earshot
