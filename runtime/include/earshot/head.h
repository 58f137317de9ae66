/* The listener's head. These are plain functions on values: the renderer uses them, and so may a game's own
 * mixer. For a head at rest, x is right, y ahead and z up. Angles are degrees. */
#ifndef EARSHOT_HEAD_H
#define EARSHOT_HEAD_H

#include "earshot/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Azimuth is 0 ahead and positive to the left; elevation is positive upward. */
typedef struct EarshotSpherical {
  double azimuth, elevation, radius;
} EarshotSpherical;

/* Yaw is positive to the left; then pitch, positive up; then roll, positive with the right ear down. */
typedef struct EarshotOrientation {
  double yaw, pitch, roll;
} EarshotOrientation;

typedef struct EarshotHeadPose {
  EarshotVec3 displacement; /* Metres from where the head rests. */
  EarshotOrientation orientation;
} EarshotHeadPose;

/* Metres from the head's centre to each ear. */
#define EARSHOT_HEAD_RADIUS 0.0875

EARSHOT_API EarshotVec3 earshot_from_spherical(EarshotSpherical point);
EARSHOT_API EarshotSpherical earshot_to_spherical(EarshotVec3 point);

/* The orientation of a camera or a tracker that gives its axes. Neither need be a unit vector. */
EARSHOT_API EarshotOrientation earshot_orientation_from_axes(EarshotVec3 ahead, EarshotVec3 up);

/* Where the head finds an object that lies at `position` for a head at rest: the displacement, times
 * `parallax` (1 is natural), is taken off first, and then the rotation. With `keep_radius` only the direction
 * changes. */
EARSHOT_API EarshotVec3 earshot_head_locate(EarshotHeadPose pose, EarshotVec3 position, double parallax,
                                            int32_t keep_radius);

/* The pose `share` of the way from one to the other, by the shortest turn. */
EARSHOT_API EarshotHeadPose earshot_head_interpolate(EarshotHeadPose from, EarshotHeadPose to, double share);

/* An object at `position` in the head's frame, as the left (0) and the right ear (1) see it. The radius is
 * the way round the head where that is in between. An object is kept a centimetre off the head. */
EARSHOT_API void earshot_head_ears(EarshotVec3 position, EarshotSpherical ears[2]);

#ifdef __cplusplus
}
#endif

#endif
