#include "runtime/sound/head/head_frame.h"

namespace earshot {
namespace {

struct HeadQuaternion {
  double w = 1;
  Vec3 v;

  static HeadQuaternion about(Vec3 axis, double radians) {
    return {std::cos(radians / 2), axis * std::sin(radians / 2)};
  }
  static HeadQuaternion of(EarshotOrientation o) {
    return about({0, 0, 1}, o.yaw * kDegree) * about({1, 0, 0}, o.pitch * kDegree) *
           about(kAhead, o.roll * kDegree);
  }

  HeadQuaternion operator*(const HeadQuaternion& b) const {
    return {w * b.w - dot(v, b.v), b.v * w + v * b.w + cross(v, b.v)};
  }
  HeadQuaternion inverse() const { return {w, -v}; }
  Vec3 turn(Vec3 point) const { return (*this * HeadQuaternion{0, point} * inverse()).v; }
};

}  // namespace

HeadFrame::HeadFrame(EarshotOrientation orientation) {
  const HeadQuaternion rotation = HeadQuaternion::of(orientation);
  right = rotation.turn(right);
  ahead = rotation.turn(ahead);
  up = rotation.turn(up);
}

EarshotOrientation orientationFromAxes(Vec3 ahead, Vec3 up) {
  const Angles angles = anglesOf(ahead);
  const HeadFrame level({angles.azimuth, angles.elevation, 0});
  return {angles.azimuth, angles.elevation, std::atan2(dot(up, level.right), dot(up, level.up)) / kDegree};
}

EarshotOrientation turnBetween(EarshotOrientation from, EarshotOrientation to, double share) {
  const HeadQuaternion start = HeadQuaternion::of(from), step = start.inverse() * HeadQuaternion::of(to);
  const double angle = std::remainder(2 * std::atan2(length(step.v), step.w), 360 * kDegree);
  const HeadQuaternion reached = start * HeadQuaternion::about(unitOr(step.v, kAhead), angle * share);
  return orientationFromAxes(reached.turn(kAhead), reached.turn({0, 0, 1}));
}

}  // namespace earshot
