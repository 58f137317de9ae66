#pragma once

#include "runtime/paths/loudness/feeler.h"
#include "runtime/paths/loudness/screen.h"

namespace earshot {

/// A route at one screen. Points are the feeler's.
struct Bend {
  Vec3f before, after;  ///< The points of the route on either side.
  Vec3f first, last;    ///< Its corners here. With none, both are `middle`.
  Vec3f middle;         ///< On the route, half way between them.
  bool hasCorners = true;
};

/// All but its place along the route, for a thin screen that nothing is known of but the bend.
Screen screenOfBend(const Bend& bend);

/// The same, from the voxels. Rims beyond `reach` metres are left out.
Screen measureScreen(const Feeler& feeler, const Bend& bend, float reach);

/// Whether a bend is only a step in the voxels of a slope or of a slanted wall, or touches nothing.
bool isNoEdge(const Feeler& feeler, const Bend& bend);

}  // namespace earshot
