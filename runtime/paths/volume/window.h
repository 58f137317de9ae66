#pragma once

#include "runtime/core/float4.h"

namespace earshot {

/// How far paths keep from solid voxels, in voxels.
constexpr float kPathMargin = 0.02F;

/// The rectangle that two boxes of air share, less the margin. An end of a path is a window with no size.
struct Window {
  Float4 low, high;

  static Window at(Float4 point) { return {point, point}; }

  static Window between(const Window& box, const Window& other) {
    const Float4 low = highest(box.low, other.low), high = lowest(box.high, other.high);
    const Float4 margin = whereEqual(low, high, {}, Float4::all(kPathMargin));
    return {low + margin, high - margin};
  }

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
};

}  // namespace earshot
