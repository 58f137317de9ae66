#pragma once

#include "runtime/core/float4.h"
#include "runtime/level/tile/air_map.h"

namespace earshot {

/// How far paths keep from solid voxels, in voxels: five times what a float loses at the longest range.
constexpr float kPathMargin = 0.02F;

/// The rectangle that two boxes of air share, less the margin. An end of a path is a window with no size. The
/// bounds of a slanted portal are a window with depth.
struct Window {
  Float4 low, high;

  static Window at(Float4 point) { return {point, point}; }

  static Window between(const Window& box, const Window& other) {
    const Float4 low = highest(box.low, other.low), high = lowest(box.high, other.high);
    const Float4 margin = whereEqual(low, high, {}, Float4::all(kPathMargin));
    return {low + margin, high - margin};
  }

  static Window of(const TileBounds& bounds, Float4 tileCorner) {
    return {tileCorner + Float4(bounds.low), tileCorner + Float4(bounds.high)};
  }

  bool isFlat() const { return total(whereEqual(low, high, {1, 1, 1}, {})).first() > 0; }
  Float4 middle() const { return (low + high) * Float4::all(0.5F); }
  Float4 nearestTo(Float4 point) const { return lowest(highest(point, low), high); }

  /// Where the line from `a` to `b` meets the window's plane, or its mirror image does.
  Float4 meetsPlane(Float4 a, Float4 b) const {
    const Float4 tiny = Float4::all(1e-6F);
    const Float4 before = total(whereEqual(low, high, magnitudes(low - a), {})) + tiny;
    const Float4 after = total(whereEqual(low, high, magnitudes(low - b), {})) + tiny;
    return mix(a, b, before / (before + after));
  }

  /// The square of how far that point lies outside the window.
  float missedBy(Float4 a, Float4 b) const {
    const Float4 straight = meetsPlane(a, b);
    const Float4 miss = nearestTo(straight) - straight;
    return dot(miss, miss);
  }

  /// Close to the point of the window on the shortest way from `a` to `b`.
  Float4 crossing(Float4 a, Float4 b) const {
    const Float4 straight = meetsPlane(a, b);
    const Float4 first = nearestTo(straight);
    // Held at an edge, the point slides along it until both legs make the same angle with the edge.
    const Float4 before = roots(total((first - a) * (first - a)));
    const Float4 after = roots(total((first - b) * (first - b)));
    const Float4 slid = nearestTo(mix(a, b, before / (before + after + Float4::all(1e-6F))));
    return whereEqual(first, straight, slid, first);
  }

  /// The same for a window that may have depth.
  Float4 passing(Float4 a, Float4 b) const {
    if (isFlat()) return crossing(a, b);
    const auto between = [&](Float4 nearA, Float4 nearB) {
      const Float4 before = roots(total((nearA - a) * (nearA - a))),
                   after = roots(total((nearB - b) * (nearB - b)));
      return nearestTo(mix(a, b, before / (before + after + Float4::all(1e-6F))));
    };
    const Float4 first = between(nearestTo(a), nearestTo(b));
    return between(first, first);
  }
};

}  // namespace earshot
