#include "earshot/head.h"
#include "runtime/core/boundary.h"
#include "runtime/sound/head/ears.h"
#include "runtime/sound/head/head_frame.h"

using namespace earshot;

EarshotVec3 earshot_from_spherical(EarshotSpherical point) {
  return toC(directionOf({point.azimuth, point.elevation}) * point.radius);
}

EarshotSpherical earshot_to_spherical(EarshotVec3 point) {
  const Angles angles = anglesOf(fromC(point));
  return {angles.azimuth, angles.elevation, length(fromC(point))};
}

EarshotOrientation earshot_orientation_from_axes(EarshotVec3 ahead, EarshotVec3 up) {
  return orientationFromAxes(fromC(ahead), fromC(up));
}

EarshotVec3 earshot_head_locate(EarshotHeadPose pose, EarshotVec3 position, double parallax,
                                int32_t keep_radius) {
  const TrackedHead head{fromC(pose.displacement) * parallax, HeadFrame(pose.orientation), keep_radius != 0};
  return toC(head.locate(fromC(position)));
}

EarshotHeadPose earshot_head_interpolate(EarshotHeadPose from, EarshotHeadPose to, double share) {
  return {toC(mix(fromC(from.displacement), fromC(to.displacement), share)),
          turnBetween(from.orientation, to.orientation, share)};
}

void earshot_head_ears(EarshotVec3 position, EarshotSpherical ears[2]) {
  const Vec3 outside = offTheHead(fromC(position));
  for (int ear = 0; ears && ear < 2; ++ear) {
    const Angles angles = anglesOf(outside - earPosition(ear));
    ears[ear] = {angles.azimuth, angles.elevation, wayToEar(outside, ear)};
  }
}
