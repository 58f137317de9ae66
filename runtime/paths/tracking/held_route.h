#pragma once

#include "runtime/paths/propagation/occlusion.h"
#include "runtime/paths/propagation/opening.h"
#include "runtime/paths/route.h"

namespace earshot {

/// A route between searches: its corners stay where they are, and its ends move.
struct HeldRoute {
  HeldRoute() = default;
  /// The route's own ends differ from `listener` and `source` where those lie in solid voxels.
  HeldRoute(const World& world, const LevelView& view, const Route& route, Vec3 listener, Vec3 source);

  bool isDirect = true, hasOneCorner = false;
  Vec3 first, last;  ///< The corners nearest the listener and the source.
  Vec3 second, secondLast;
  Vec3f firstBend, lastBend;  ///< Which way the route turned at them.
  float between = 0;          ///< The length apart from the first and the last leg.
  Bands occluders = kUnweakened;
  Opening opening;

  float lengthFor(Vec3 listener, Vec3 source) const {
    return static_cast<float>(isDirect ? distance(listener, source)
                                       : distance(listener, first) + between + distance(last, source));
  }

  /// Whether an end has come round its corner, so that the route no longer presses on it.
  bool hasComeLoose(Vec3 listener, Vec3 source) const;
};

}  // namespace earshot
