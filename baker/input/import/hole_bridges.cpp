// After D. Eberly, "Triangulation by Ear Clipping" (2002): the hole that reaches farthest along X can always
// see a corner of the outline, so the holes are joined in that order.
#include "baker/input/import/hole_bridges.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace earshot {
namespace {

using FaceRing = std::vector<uint32_t>;

/// Above 0 if `c` lies to the left of the way from `a` to `b`.
double sideOfWay(FlatPoint a, FlatPoint b, FlatPoint c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

class HoleBridger {
 public:
  HoleBridger(std::vector<FaceRing> rings, const std::vector<FlatPoint>& points)
      : rings_(std::move(rings)), points_(points) {}

  FaceRing run() && {
    const bool isClockwise = windsClockwise(rings_[0]);
    const auto isLeftOf = [&](uint32_t a, uint32_t b) { return points_[a].x < points_[b].x; };
    for (FaceRing& ring : rings_) {
      const bool isHole = &ring != rings_.data();
      if (windsClockwise(ring) != isHole) std::reverse(ring.begin(), ring.end());
      if (isHole) std::rotate(ring.begin(), std::max_element(ring.begin(), ring.end(), isLeftOf), ring.end());
    }
    std::stable_sort(rings_.begin() + 1, rings_.end(),
                     [&](const FaceRing& a, const FaceRing& b) { return isLeftOf(a[0], b[0]); });
    FaceRing& outline = rings_[0];
    for (; rings_.size() > 1; rings_.pop_back()) {
      const size_t corner = cornerSeenFrom(points_[rings_.back()[0]]);
      FaceRing detour = rings_.back();
      detour.insert(detour.end(), {rings_.back()[0], outline[corner]});
      outline.insert(outline.begin() + static_cast<std::ptrdiff_t>(corner) + 1, detour.begin(), detour.end());
    }
    if (isClockwise) std::reverse(outline.begin(), outline.end());
    return std::move(outline);
  }

 private:
  FlatPoint at(const FaceRing& ring, size_t index) const { return points_[ring[index % ring.size()]]; }

  bool windsClockwise(const FaceRing& ring) const {
    double area = 0;
    for (size_t i = 2; i < ring.size(); ++i) area += sideOfWay(at(ring, 0), at(ring, i - 1), at(ring, i));
    return area < 0;
  }

  /// Whether the way crosses an edge, or runs through a corner.
  bool isBlocked(FlatPoint from, FlatPoint to) const {
    for (const FaceRing& ring : rings_) {
      for (size_t i = 0; i < ring.size(); ++i) {
        const FlatPoint a = at(ring, i), b = at(ring, i + 1);
        const double side = sideOfWay(from, to, a);
        if (side == 0 && (a.x - from.x) * (a.x - to.x) + (a.y - from.y) * (a.y - to.y) < 0) return true;
        if (side * sideOfWay(from, to, b) < 0 && sideOfWay(a, b, from) * sideOfWay(a, b, to) < 0) return true;
      }
    }
    return false;
  }

  /// An earlier bridge doubles a corner, and only one of the two opens towards the point.
  bool opensTowards(size_t corner, FlatPoint point) const {
    const FaceRing& outline = rings_[0];
    const FlatPoint before = at(outline, corner + outline.size() - 1), here = at(outline, corner),
                    after = at(outline, corner + 1);
    const bool passesFirst = sideOfWay(before, here, point) >= 0,
               passesSecond = sideOfWay(here, after, point) >= 0;
    return sideOfWay(before, here, after) > 0 ? passesFirst && passesSecond : passesFirst || passesSecond;
  }

  /// The nearest that is seen, or else the nearest.
  size_t cornerSeenFrom(FlatPoint point) const {
    std::vector<std::pair<double, size_t>> corners;
    for (size_t i = 0; i < rings_[0].size(); ++i) {
      const double x = at(rings_[0], i).x - point.x, y = at(rings_[0], i).y - point.y;
      corners.emplace_back(x >= 0 ? x * x + y * y : HUGE_VAL, i);
    }
    std::sort(corners.begin(), corners.end());
    for (const auto& [gap, corner] : corners) {
      if (opensTowards(corner, point) && !isBlocked(point, at(rings_[0], corner))) return corner;
    }
    return corners[0].second;
  }

  std::vector<FaceRing> rings_;
  const std::vector<FlatPoint>& points_;
};

}  // namespace

std::vector<uint32_t> bridgeHoles(std::vector<std::vector<uint32_t>> rings,
                                  const std::vector<FlatPoint>& points) {
  return HoleBridger(std::move(rings), points).run();
}

}  // namespace earshot
