#pragma once

#include "runtime/paths/tracking/tracked_pair.h"

namespace earshot {

/// Where and when a pair was last searched, and so when it is due again.
struct SearchRecord {
  Vec3 listener, source;
  uint32_t age = 0;
  float ageSeconds = 0;
  uint64_t ticks = 0;  ///< What that search took.
  float longestThatMatters =
      0;                    ///< In metres. A change in the world that only longer paths touch is ignored.
  uint32_t waited = 0;      ///< Updates for which it has been due.
  bool isHurried = false;   ///< A change in the world is still being faded to.
  bool isOutdated = false;  ///< The world has changed near it since.
  bool isRough = false;     ///< The routes were found in haste, or are those of a source nearby.
  bool isEstimate = false;  ///< It has not been searched since it began, or since an end jumped.
  bool hasMadeWay = false;  ///< Its first search took long, and was put off.
  float estimatedPower = 0;

  float movedSince(Vec3 listenerNow, Vec3 sourceNow) const {
    return static_cast<float>(distance(listener, listenerNow) + distance(source, sourceNow));
  }

  /// `stagger`, from 0 to 1, differs from source to source, so that their searches fall in different updates.
  bool isDue(const TrackedPair& pair, Vec3 listenerNow, Vec3 sourceNow, float stillFor, float stagger) const {
    // In metres. A line of sight is cheap to test, and the level falls quickly once it is lost.
    constexpr float kLeastMove = 0.05F, kMoveInSight = 0.15F, kMoveOnRoute = 0.6F, kMoveUnheard = 1;
    // In seconds: longer than a frame that repeats a position, as when the game moves things less often than
    // it updates.
    constexpr float kSettlingDelay = 0.015F;
    if (isOutdated || isEstimate) return true;
    const float moved = movedSince(listenerNow, sourceNow);
    if (stillFor > kSettlingDelay * (1 + stagger)) return moved > 0 || isRough;
    const float scaled = moved / (0.75F + stagger / 2);
    if (scaled < kLeastMove) return false;
    if (pair.status() != RouteStatus::kDiffracted)
      return scaled > (isAudible(pair.status()) ? kMoveInSight : kMoveUnheard);
    // A dear search is repeated less often: after a metre for each 40 µs that it took. A step of under a
    // tenth of a route changes its level by under 1 dB, and the held route follows most of that.
    constexpr float kMovePerTick = 2.5e-4F, kMostShareOfRoute = 0.1F;
    const HeldRoute& route = pair.mainRoute();
    const float spacing = std::min(kMovePerTick * static_cast<float>(ticks),
                                   kMostShareOfRoute * route.lengthFor(listenerNow, sourceNow));
    if (scaled > std::max(kMoveOnRoute, spacing)) return true;
    // A route that has come loose points at the wrong corner, which is heard sooner.
    constexpr float kShareWhenLoose = 0.25F;
    return scaled > kShareWhenLoose * spacing && route.hasComeLoose(listenerNow, sourceNow);
  }
};

}  // namespace earshot
