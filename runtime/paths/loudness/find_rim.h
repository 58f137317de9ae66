#pragma once

#include "runtime/paths/loudness/feeler.h"
#include "runtime/paths/loudness/measure_screen.h"

namespace earshot {

/// Where a route passes a screen. Points are the feeler's.
struct ScreenPassage {
  Vec3f heading;
  /// Back, then ahead: where the route leaves the screen, the way that it goes, and the metres along that at
  /// which the air beside the screen is measured.
  std::array<Vec3f, 2> ends, legs;
  std::array<float, 2> aside{};
  std::array<float, 2> lengths{};  ///< Of the legs.

  Vec3f besideIt(size_t end) const { return ends[end] + legs[end] * aside[end]; }
};

ScreenPassage passageOf(const Bend& bend);

/// The directions in which an upright doorway or a hatch has its sides.
std::array<Vec3f, 2> squareAxes(Vec3f heading);

/// The nearest solid on one side of a passage.
struct Side {
  bool isThere = false;
  Vec3f direction, point;
  float distance = 0;
  /// The tangent of the angle at which it falls away from the route, back and then ahead.
  std::array<float, 2> slopes{};
};

/// Looks from `from` toward `toward`, which is about square to the heading. A wall that the route passes at a
/// slant lies in another direction, so those round it are tried too.
Side findSide(const Feeler& feeler, const ScreenPassage& passage, Vec3f from, Vec3f toward, float reach);

/// Fills in the slopes of a side that is there.
void measureSlopes(const Feeler& feeler, const ScreenPassage& passage, Side& side);
/// The same for the side that the route bends round.
void measurePressedSlopes(const Feeler& feeler, const ScreenPassage& passage, Side& side);

/// A face that the route skims is no mirror if it ends soon, as a pillar's does. This makes such a face
/// steeper.
void steepenShortFaces(const Feeler& feeler, const ScreenPassage& passage, Side& side);

}  // namespace earshot
