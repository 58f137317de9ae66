#include "runtime/paths/propagation/held_route.h"

#include "runtime/paths/route.h"

namespace earshot {
namespace {

Vec3f bendAt(Vec3 before, Vec3 corner, Vec3 after) {
  return cross(corner - before, after - corner).as<float>();
}

}  // namespace

HeldRoute::HeldRoute(const Course& course, Vec3 listener, Vec3 source) : isDirect(course.corners.empty()) {
  if (isDirect) return;
  const size_t end = course.size() - 1;
  first = course[1];
  second = course[2];
  last = course[end - 1];
  secondLast = course[end - 2];
  firstBend = bendAt(course.from, first, second);
  lastBend = bendAt(secondLast, last, course.to);
  hasOneCorner = end == 2;
  const double length =
      distance(course.from, first) + lengthOfLine(course.corners) + distance(last, course.to);
  detour = static_cast<float>(std::max(0.0, length - distance(course.from, course.to)));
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
