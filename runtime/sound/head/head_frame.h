#pragma once

#include "earshot/head.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {

/// The axes of a head or a body, in its parent's frame.
struct HeadFrame {
  HeadFrame() = default;
  explicit HeadFrame(EarshotOrientation orientation);

  Vec3 right{1, 0, 0}, ahead{0, 1, 0}, up{0, 0, 1};

  Vec3 toLocal(Vec3 v) const { return {dot(v, right), dot(v, ahead), dot(v, up)}; }
};

EarshotOrientation orientationFromAxes(Vec3 ahead, Vec3 up);

/// By the shortest turn, at an even rate.
EarshotOrientation turnBetween(EarshotOrientation from, EarshotOrientation to, double share);

/// A tracked head. It is displaced first, then rotated.
struct TrackedHead {
  Vec3 displacement;
  HeadFrame frame;
  bool keepsRadius = false;

  Vec3 locate(Vec3 position) const {
    const Vec3 moved = frame.toLocal(position - displacement);
    return keepsRadius ? unitOr(moved, kAhead) * length(position) : moved;
  }
};

}  // namespace earshot
