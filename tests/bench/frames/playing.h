#pragma once

#include "tests/bench/frames/runtime_calls.h"
#include "tests/bench/frames/script.h"

namespace earshot {

/// A script does the same work each time that it is played. Each call's time is its best of so many, which
/// takes out what other programs did to it and nothing else.
constexpr int kPlays = 3;

/// In microseconds.
struct Times {
  /// Keeps the lower of the two.
  void note(size_t index, double microseconds);
  double mean() const;
  double percentile(double share) const;
  double worst() const { return percentile(1); }

  std::vector<double> each;
};

struct Played {
  Times updates, doorChanges, queries;
  /// Seconds after the worst jump until the 8 loudest sources, and all, stay within 1 dB of what a tracker
  /// with no budget gives.
  double loudestSettle = 0, allSettle = 0;
  uint32_t mostWork = 0;
  size_t undecided = 0;  ///< One-off queries.
};

Played play(const RuntimeCalls& calls, const Script& script);

/// Queries with the release's loss model, which needs the shortest path alone.
Times timeShortestPaths(const Script& script);

/// Loads the level one column at a time.
Times timeStreaming(const Script& script);

}  // namespace earshot
