#include "runtime/sound/panning/room_warp.h"

#include "runtime/sound/panning/sized_object.h"

namespace earshot {
namespace {

constexpr double kFrontCorner = 30, kRearCorner = 110, kCeilingEdge = 30;

}  // namespace

Vec3 warpToCube(Angles angles) {
  const double azimuth = std::remainder(angles.azimuth, 360.0);
  const double turn = std::abs(azimuth), rise = std::abs(angles.elevation);
  const double aside = rampBetween(turn, 0, kFrontCorner) - rampBetween(turn, kRearCorner, 180);
  const double ahead = 1 - 2 * rampBetween(turn, kFrontCorner, kRearCorner);
  const double outward = 1 - rampBetween(rise, kCeilingEdge, 90);
  return {(azimuth > 0 ? -aside : aside) * outward, ahead * outward,
          std::clamp(angles.elevation / kCeilingEdge, -1.0, 1.0)};
}

Vec3 directionInCube(Vec3 position) {
  const double outward = std::max(std::abs(position.x), std::abs(position.y));
  if (outward == 0) return {0, 0, position.z < 0 ? -1.0 : 1.0};
  const double aside = std::abs(position.x) / outward, ahead = position.y / outward;
  const double turn = ahead == 1    ? kFrontCorner * aside
                      : ahead == -1 ? 180 - (180 - kRearCorner) * aside
                                    : kFrontCorner + (kRearCorner - kFrontCorner) * (1 - ahead) / 2;
  const double height = std::abs(position.z);
  const double rise =
      height <= outward ? kCeilingEdge * height / outward : 90 - (90 - kCeilingEdge) * outward / height;
  return directionOf({position.x > 0 ? -turn : turn, std::copysign(rise, position.z)});
}

Vec3 sizeInCube(Angles centre, double width, double height) {
  const Vec3 middle = warpToCube(centre);
  Vec3 reach;
  const auto include = [&](double azimuth, double elevation) {
    const Vec3 offset = warpToCube({centre.azimuth + azimuth, centre.elevation + elevation}) - middle;
    reach = highest(reach, highest(offset, -offset));
  };
  for (const double side : {-0.5, 0.5}) {
    for (const double share : {0.25, 0.5, 0.75, 1.0}) include(side * share * width, 0);
    include(0, side * height);
  }
  // A weight is down to a half at its reach, so a source that wraps round must reach past the walls.
  const double wrap = 1 + rampBetween(width, 60, 360);
  return {sizeForReach(reach.x * wrap), sizeForReach(reach.y * std::sqrt(wrap)), sizeForReach(2 * reach.z)};
}

}  // namespace earshot
