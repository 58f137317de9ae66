#pragma once

#include "baker/reverb/tally.h"

namespace earshot {

/// A square that rays join to the one being woven, in either direction.
struct Neighbour {
  Int2 offset;
  const SquareTally* tally = nullptr;
};

/// Joins the rays that leave a square with those that reach it, and thins them to a few links a patch. Two
/// squares come to the same links between them. `neighbours` are sorted, and the square itself is among them.
ReverbSquare weaveSquare(std::span<const Neighbour> neighbours, const ReverbDetail& detail);

}  // namespace earshot
