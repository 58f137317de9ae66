#pragma once

#include <utility>

#include "formats/memory.h"
#include "runtime/paths/volume/window.h"

namespace earshot {

/// Shortens a line whose points must each stay in a box, by iteratively reweighted least squares: with the
/// distances along the line held still, each coordinate on its own is a string pulled taut between pegs.
/// All points slide at once, so two corners close together do not hold each other back.
class TautString {
 public:
  TautString(size_t capacity, Memory* memory) : pegs_(capacity, memory) {}

  /// `points` start inside `bounds`, whose first and last have no size. Returns the new length.
  float pull(std::span<const Window> bounds, std::span<Float4> points, int mostRounds);
  /// The work since the last call, in ticks.
  uint64_t takeTicks() { return std::exchange(ticks_, 0); }

 private:
  struct Peg {
    std::array<float, 4> low, high, at;
    float along;
  };

  static void pullAlong(int axis, std::span<Peg> pegs);

  Vector<Peg> pegs_;
  uint64_t ticks_ = 0;
};

}  // namespace earshot
