// A screen is one place where a route meets edges: a corner that it bends round, or an opening that it
// passes. It is seen as a rectangular hole, of which any side may be missing. docs/developing/loudness.md has
// the model.
#pragma once

#include <algorithm>
#include <array>

namespace earshot {

/// One side of the hole. Lengths are metres, to the true surface and not to its voxels.
struct Rim {
  bool isThere = false;
  /// 1 for an edge that stands out, and 0 for a floor or a wall that only runs along the route.
  float weight = 0;
  float clear = 0;      ///< How far away it is, along the wall.
  float projected = 0;  ///< The same, square to the route.
  /// Twice the sine of half the route's bend round it. Negative if the route bends the other way.
  float bend = 0;
};

/// The surface that leads up to the nearest edge, or away from it.
struct ScreenFace {
  float angle = 1.5F;  ///< Radians between it and the route.
  float reach = 0;     ///< Metres, if the route skims it and then goes on past its end. Otherwise 0.
};

struct Screen {
  float enters = 0, leaves = 0;  ///< Metres along the route.
  /// Two pairs of opposite sides. The very first is the edge that the route bends round, or the nearest.
  std::array<std::array<Rim, 2>, 2> rims{};
  float angle = 0;                  ///< Of the bend, in radians.
  std::array<ScreenFace, 2> faces;  ///< Before it and after it.
  /// A wall's end is two corners: the metres between them, and the product of their bends over their sum.
  float thickness = 0, jointBend = 0;
  /// Whether it is the mouth of a passage that leads on, back or ahead.
  std::array<bool, 2> leadsOn{};
  /// What is left once a face that it shares with the screen before is counted only once.
  float sharedFace = 1;
};

/// The two mouths of a short passage are one opening: what goes in at one is led to the other.
inline bool areOneOpening(const Screen& first, const Screen& second) {
  constexpr float kLongestPassage = 2.5F;
  return (first.leadsOn[1] || second.leadsOn[0]) && second.enters - first.leaves < kLongestPassage;
}

/// Rises from 0 at `low` to 1 at `high`, with no kink.
inline float ease(float value, float low, float high) {
  const float share = std::clamp((value - low) / (high - low), 0.0F, 1.0F);
  return share * share * (3 - 2 * share);
}

/// 0 for a fold in the ground, and 1 for a corner: from 25 to 60 degrees between its two faces.
inline float sharpnessOf(const Screen& screen) {
  return ease(screen.angle + screen.faces[0].angle + screen.faces[1].angle, 0.44F, 1.05F);
}

}  // namespace earshot
