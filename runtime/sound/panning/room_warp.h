// Between directions and the surface of the room cube. Plain projection would not do: the loudspeaker at 30°
// stands in the cube's corner.
#pragma once

#include "runtime/sound/panning/angles.h"

namespace earshot {

/// Azimuths of 0°, ±30° and ±110° land on the front centre and the corners; elevations of ±30° on z = ±1.
Vec3 warpToCube(Angles angles);

/// The direction whose warp lies on the ray through `position`.
Vec3 directionInCube(Vec3 position);

/// The size along each axis of a source that subtends `width` by `height` degrees about `centre`.
Vec3 sizeInCube(Angles centre, double width, double height);

}  // namespace earshot
