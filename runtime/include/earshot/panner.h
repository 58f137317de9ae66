/* A panner turns a position and a size into a gain for each loudspeaker of one baked layout. It is
 * immutable: any number of threads may use one at once, and asking for gains allocates nothing.
 *
 * The room cube runs from -1 to 1 with the listener at its centre: x right, y front, z up. Angles are
 * degrees, azimuth positive to the left and elevation positive upward. */
#ifndef EARSHOT_PANNER_H
#define EARSHOT_PANNER_H

#include "earshot/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

#define EARSHOT_MAX_CHANNELS 64

typedef struct EarshotPanner EarshotPanner;

typedef enum EarshotZoneKind { EARSHOT_ZONE_ANGLES = 0, EARSHOT_ZONE_BOX = 1 } EarshotZoneKind;

/* Marks loudspeakers by their nominal direction. Both ends of each range are included. */
typedef struct EarshotZone {
  EarshotZoneKind kind;
  double min_azimuth, max_azimuth; /* Leftward from min to max: 100 to -100 is the rear. */
  double min_elevation, max_elevation;
  EarshotVec3 low, high; /* For a box: bounds on the unit vector to the loudspeaker. */
} EarshotZone;

/* For walls: within 0.2 of a wall, the opposite wall's loudspeakers get nothing. */
#define EARSHOT_WALL_OPPOSITE 1u
/* Within 0.2 of a side wall and over 0.5 from the front, the front wall's get nothing. */
#define EARSHOT_WALL_FRONT 2u

typedef struct EarshotPannerConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
  const char* layout; /* "7.1.4", "4+7+0", or the name in a layout file. Default "stereo". */
  /* Loudspeakers to leave out, in any mix of three ways. If none would remain, none is left out. */
  const char* baked_zone; /* The name of a zone in the bake's settings, or NULL. */
  const EarshotZone* zones;
  uint32_t zone_count;
  uint64_t excluded_channels; /* Bit i is channel i. */
  uint32_t walls;             /* EARSHOT_WALL_ flags. Default none. */
  int32_t sum_to_one;         /* Nonzero: the gains sum to 1, not their squares. */
  float room_radius;          /* Metres from the listener to the cube's walls. Default 1. */
} EarshotPannerConfig;

typedef enum EarshotShape { EARSHOT_SHAPE_BOX = 0, EARSHOT_SHAPE_ELLIPSOID = 1 } EarshotShape;

typedef struct EarshotLoudspeaker {
  uint32_t struct_size; /* Set it before the call. */
  const char* label;    /* Lives as long as the panner. */
  double azimuth, elevation;
  double distance; /* Metres; 0 if unknown. */
  EarshotVec3 position;
  int32_t is_lfe, is_excluded;
} EarshotLoudspeaker;

EARSHOT_API void earshot_panner_config_init(EarshotPannerConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotPannerConfig, earshot_panner_config)

/* Takes about a millisecond, so call it off the audio thread. The panner does not need the scene afterwards.
 * EARSHOT_NOT_FOUND if the layout or the zone was not baked. */
EARSHOT_API EarshotResult earshot_panner_create(const EarshotScene* scene, const EarshotPannerConfig* config,
                                                EarshotPanner** panner, EarshotError* error);
EARSHOT_API void earshot_panner_destroy(EarshotPanner* panner);
EARSHOT_API size_t earshot_panner_memory(const EarshotPanner* panner);

/* LFE channels count, and always get a gain of 0. */
EARSHOT_API uint32_t earshot_panner_channel_count(const EarshotPanner* panner);
EARSHOT_API EarshotResult earshot_panner_loudspeaker(const EarshotPanner* panner, uint32_t channel,
                                                     EarshotLoudspeaker* loudspeaker);

/* Pans an object in the room cube; for a box, as ITU-R BS.2127 does. A size runs from 0 (a point) to 1 (the
 * whole room) along each axis; equal sizes make an ellipsoid a sphere. Writes a gain for each channel. A
 * number that is not finite gives EARSHOT_INVALID_ARGUMENT, and gains of 0. */
EARSHOT_API EarshotResult earshot_panner_cube_gains(const EarshotPanner* panner, EarshotVec3 position,
                                                    EarshotVec3 size, EarshotShape shape, float* gains);

/* Pans a source that lies `offset` metres from the listener (x right, y ahead, z up), and subtends `width`
 * by `height` degrees: in the cube within the room's radius, by VBAP beyond twice that, and by both between.
 * The gains hold no distance law. */
EARSHOT_API EarshotResult earshot_panner_world_gains(const EarshotPanner* panner, EarshotVec3 offset,
                                                     float width, float height, EarshotShape shape,
                                                     float* gains);

/* The 512 taps that decorrelate a channel. Feed them the gains times sqrt(diffuseness), and add the gains
 * times sqrt(1 - diffuseness) delayed by 255 samples. */
#define EARSHOT_DECORRELATOR_TAPS 512
#define EARSHOT_DECORRELATOR_DELAY 255
EARSHOT_API EarshotResult earshot_panner_decorrelator(const EarshotPanner* panner, uint32_t channel,
                                                      float taps[EARSHOT_DECORRELATOR_TAPS]);

/* Metres to a channel of a bed: its loudspeaker's distance; if the layout lacks that label, the layout's
 * largest distance; if it knows none, or `panner` is NULL, 10.23. */
EARSHOT_API double earshot_panner_bed_distance(const EarshotPanner* panner, const char* label);

#ifdef __cplusplus
}
#endif

#endif
