#include "runtime/paths/tracking/held_route.h"

namespace earshot {
namespace {

Vec3f bendAt(Vec3 before, Vec3 corner, Vec3 after) {
  return cross(corner - before, after - corner).as<float>();
}

}  // namespace

HeldRoute::HeldRoute(const World& world, const LevelView& view, const Route& route, Vec3 listener,
                     Vec3 source)
    : isDirect(route.points.size() == 2), occluders(gainPastOccluders(world, view, route.points)) {
  if (isDirect) return;
  const std::span<const Vec3> points = route.points;
  const size_t end = points.size() - 1;
  first = points[1];
  second = points[2];
  last = points[end - 1];
  secondLast = points[end - 2];
  firstBend = bendAt(points[0], first, second);
  lastBend = bendAt(secondLast, last, points[end]);
  hasOneCorner = end == 2;
  between = detourOf(points) + static_cast<float>(distance(listener, source) - distance(listener, first) -
                                                  distance(last, source));
  opening = measureOpening(view, points[0], first, second);
}

bool HeldRoute::hasComeLoose(Vec3 listener, Vec3 source) const {
  if (isDirect) return false;
  if (hasOneCorner) return dot(bendAt(listener, first, source), firstBend) < 0;
  return dot(bendAt(listener, first, second), firstBend) < 0 ||
         dot(bendAt(secondLast, last, source), lastBend) < 0;
}

}  // namespace earshot
