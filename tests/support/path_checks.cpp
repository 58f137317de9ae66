#include "tests/support/path_checks.h"

namespace earshot {
namespace {

bool legCrosses(Vec3 from, Vec3 to, const TriangleCorners& triangle, double slack) {
  const Vec3 normal = unitOr(cross(triangle[1] - triangle[0], triangle[2] - triangle[0]), {});
  const double before = dot(from - triangle[0], normal), after = dot(to - triangle[0], normal);
  if (before * after >= 0 || std::min(std::abs(before), std::abs(after)) < 1e-9) return false;
  const Vec3 hit = mix(from, to, before / (before - after));
  for (int edge = 0; edge < 3; ++edge) {
    const Vec3 inward = unitOr(cross(normal, triangle[(edge + 1) % 3] - triangle[edge]), {});
    if (dot(hit - triangle[edge], inward) < slack) return false;
  }
  return true;
}

bool areSameArrival(const EarshotArrival& a, const EarshotArrival& b) {
  return a.distance == b.distance && fromC(a.direction) == fromC(b.direction) &&
         std::ranges::equal(a.gain, b.gain) && a.opening_width == b.opening_width;
}

}  // namespace

bool crossesTriangles(const EarshotPath& path, std::span<const TriangleCorners> triangles, double slack) {
  for (uint32_t i = 1; i < path.point_count; ++i) {
    for (const TriangleCorners& triangle : triangles) {
      if (legCrosses(fromC(path.points[i - 1]), fromC(path.points[i]), triangle, slack)) return true;
    }
  }
  return false;
}

bool areSamePath(const EarshotPath& a, const EarshotPath& b) {
  return a.status == b.status && areSameArrival(a.arrival, b.arrival) &&
         areSameArrival(a.transmitted, b.transmitted) &&
         std::ranges::equal(std::span(a.points, a.point_count), std::span(b.points, b.point_count), {}, fromC,
                            fromC);
}

}  // namespace earshot
