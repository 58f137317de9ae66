#include "runtime/sound/panning/hull.h"

namespace earshot {
namespace {

/// Fills `facet` with the points in the plane through a < b < c. False if the plane has points on both sides,
/// or if an earlier triple has already given it.
bool gatherFacet(std::span<const Vec3> points, size_t a, size_t b, size_t c, Facet& facet) {
  const Vec3 normal = unitOr(cross(points[b] - points[a], points[c] - points[a]), {});
  bool above = false, below = false;
  facet.clear();
  for (size_t i = 0; i < points.size(); ++i) {
    const double height = dot(normal, points[i] - points[a]);
    if (i == a || i == b || i == c || std::abs(height) < 1e-9) {
      facet.push_back(static_cast<uint8_t>(i));
    } else {
      (height > 0 ? above : below) = true;
      if (above && below) return false;
    }
  }
  return facet[2] == c && (above || below);
}

void orderRoundFacet(std::span<const Vec3> points, Facet& facet) {
  Vec3 centre;
  for (const uint8_t index : facet) centre = centre + points[index] / static_cast<double>(facet.size());
  const Vec3 u = points[facet[0]] - centre;
  const Vec3 v =
      cross(unitOr(cross(points[facet[1]] - points[facet[0]], points[facet[2]] - points[facet[0]]), {}), u);
  std::array<double, 256> angles{};
  for (const uint8_t i : facet)
    angles[i] = std::atan2(dot(points[i] - centre, v), dot(points[i] - centre, u));
  std::ranges::sort(facet, {}, [&](uint8_t index) { return angles[index]; });
}

}  // namespace

Vector<Facet> convexHull(std::span<const Vec3> points, Memory* memory) {
  Vector<Facet> facets(memory);
  Facet facet(memory);
  for (size_t a = 0; a < points.size(); ++a) {
    for (size_t b = a + 1; b < points.size(); ++b) {
      for (size_t c = b + 1; c < points.size(); ++c) {
        // A hull has under twice as many facets as points; rounding among crowded points could find more.
        if (facets.size() >= 2 * points.size() || !gatherFacet(points, a, b, c, facet)) continue;
        if (facet.size() > 3) orderRoundFacet(points, facet);
        facets.push_back(facet);
      }
    }
  }
  return facets;
}

}  // namespace earshot
