#include "runtime/paths/propagation/held_route.h"

#include "runtime/paths/route.h"

namespace earshot {
namespace {

Vec3f bendAt(Vec3 before, Vec3 corner, Vec3 after) {
  return cross(corner - before, after - corner).as<float>();
}

}  // namespace

HeldRoute::HeldRoute(std::span<const Vec3> points, Vec3 listener, Vec3 source)
    : isDirect(points.size() == 2) {
  if (isDirect) return;
  const size_t end = points.size() - 1;
  first = points[1];
  second = points[2];
  last = points[end - 1];
  secondLast = points[end - 2];
  firstBend = bendAt(points[0], first, second);
  lastBend = bendAt(secondLast, last, points[end]);
  hasOneCorner = end == 2;
  detour = detourOf(points);
  between = detour + static_cast<float>(distance(listener, source) - distance(listener, first) -
                                        distance(last, source));
}

Bands HeldRoute::gainAt(float length, float straight, const LossModel& losses) const {
  const Bands bent = losses.followDetour(edges, detour, length - straight);
  return losses.pastAir(product(product(bent, occluders), surplus), length);
}

bool HeldRoute::hasComeLoose(Vec3 listener, Vec3 source) const {
  if (isDirect) return false;
  if (hasOneCorner) return dot(bendAt(listener, first, source), firstBend) < 0;
  return dot(bendAt(listener, first, second), firstBend) < 0 ||
         dot(bendAt(secondLast, last, source), lastBend) < 0;
}

}  // namespace earshot
