#pragma once

#include "runtime/paths/propagation/placement.h"

namespace earshot {

/// A source or a listener of a tracker.
struct TrackedEnd {
  Vec3 position, before;  ///< Now, and at the last update.
  Vec3 move;              ///< In this update.
  Placement placement;    ///< In this update, if `isPlaced`.
  float loudness = 1;
  float step = 0;  ///< The length of `move`.
  float stillFor = 0;
  bool isActive = false, isNew = false, isPlaced = false, hasJumped = false;

  void moveTo(Vec3 point) {
    isNew |= !isActive;
    isActive = true;
    position = point;
  }

  void beginUpdate(float seconds) {
    // Metres in one update, and from where the move before would have led. No running or driving does both.
    constexpr float kJump = 2;
    const Vec3 moved = isNew ? Vec3{} : position - before;
    step = static_cast<float>(std::min(length(moved), 1e9));
    hasJumped = isNew || (step > kJump && distance(moved, move) > kJump);
    move = moved;
    stillFor = step > 0 || isNew ? 0 : stillFor + seconds;
    before = position;
    isNew = isPlaced = false;
  }
};

}  // namespace earshot
