#pragma once

#include "baker/reverb/tally.h"

namespace earshot {

/// A square that rays join to the one being woven, in either direction.
struct Neighbour {
  Int2 offset;
  const SquareTally* tally = nullptr;  ///< The cache follows only its anchors, and the rays between the two.
  double crowding = 1;
};

/// From 0 to 1. A corridor sees few squares, and has few far bundles. Little is saved by thinning those, and
/// one that stands for many others is heard as an echo.
double crowdingOf(size_t squaresReached);

/// Joins the rays that leave a square with those that reach it, and thins them to a few links a patch. Two
/// squares come to the same links between them. `neighbours` are sorted, and the square itself is among them.
ReverbSquare weaveSquare(std::span<const Neighbour> neighbours, const ReverbDetail& detail);

}  // namespace earshot
