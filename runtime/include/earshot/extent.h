/* An extent is a source with size: a line, an area or a volume. It gives the level and the width that a
 * listener hears, for our renderer or for the game's own mixer. It is immutable: any number of threads may
 * use one at once, and only creating or loading one allocates. */
#ifndef EARSHOT_EXTENT_H
#define EARSHOT_EXTENT_H

#include "earshot/arrival.h"
#include "earshot/reverb.h"
#include "earshot/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotExtent EarshotExtent;

typedef enum EarshotExtentShape {
  EARSHOT_EXTENT_LINE = 0, /* Straight or bent. */
  EARSHOT_EXTENT_AREA = 1,
  EARSHOT_EXTENT_VOLUME = 2 /* It sounds as the area of its outline does. */
} EarshotExtentShape;

/* How the level falls with distance. docs/sound/extended-sources.md has the curves. */
typedef enum EarshotCurveModel {
  EARSHOT_CURVE_DEFAULT = -1, /* Exact for a line, area-refined for the rest. */
  EARSHOT_CURVE_THREE_PIECE = 0,
  EARSHOT_CURVE_TWO_PIECE = 1,
  EARSHOT_CURVE_QUADRATIC = 2,
  EARSHOT_CURVE_EXACT = 3, /* Lines only. */
  EARSHOT_CURVE_AREA = 4,
  EARSHOT_CURVE_AREA_REFINED = 5,
  EARSHOT_CURVE_AREA_SIMPLE = 6,
  EARSHOT_CURVE_COHERENT = 7,
  EARSHOT_CURVE_COHERENT_BROADBAND = 8,
  EARSHOT_CURVE_POINT = 9,
  EARSHOT_CURVE_ENDLESS_LINE = 10,
  EARSHOT_CURVE_PARAMETERS = 11,
  EARSHOT_CURVE_TABLE = 12
} EarshotCurveModel;

/* Where on the source the distance is measured to. */
typedef enum EarshotReference {
  EARSHOT_REFERENCE_NEAREST = 0,
  EARSHOT_REFERENCE_CENTRE = 1,
  EARSHOT_REFERENCE_GIVEN = 2
} EarshotReference;

typedef struct EarshotCurvePoint {
  double distance, level_db;
} EarshotCurvePoint;

typedef struct EarshotExtentConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
  EarshotExtentShape shape;
  const EarshotVec3* points; /* A line's 2 to 4096 corners. They are copied. */
  uint32_t point_count;
  EarshotVec3 centre, edges[3]; /* An area's two edges or a volume's three, at right angles. */
  uint32_t channel_count;       /* 1 (the default) to 16, spread along the longest side. */
  int32_t size_correction;      /* Default 1. With 0 the level falls as a point's does. */
  EarshotCurveModel model;
  double offset_db;               /* Shifts the whole curve. */
  double min_distance;            /* Metres; the level rises no further within it. Default 0.1. */
  double d1, d2, alpha;           /* For PARAMETERS: the knees in metres, and dB a decade between them. */
  const EarshotCurvePoint* table; /* For TABLE: by rising distance. It is copied. */
  uint32_t table_count;
  EarshotReference reference;
  EarshotVec3 reference_point;
  int32_t projected; /* Nonzero: lengths are taken across the line of sight. */
  /* The share that vibrates as one, 0 (the default) to 1, and a frequency below which all of it does. */
  float coherence[EARSHOT_BAND_COUNT], coherent_below;
  int32_t broadband_coherence; /* Nonzero: that share follows COHERENT_BROADBAND, not COHERENT. */
  int32_t mix_in_db;           /* Nonzero: the two shares are mixed in decibels. */
} EarshotExtentConfig;

/* Flags for earshot_extent_gain(). 0 is the linear gain, where a point has 1 at 1 m. */
#define EARSHOT_GAIN_POINT_NORMALISED 1u /* Times the distance: for a mixer that applies 1/D itself. */
#define EARSHOT_GAIN_DB 2u

/* The degrees that a source subtends. */
typedef struct EarshotSpread {
  float width, height;
} EarshotSpread;

/* A source, or a piece of one, as heard with nothing in the way. */
typedef struct EarshotExtentPart {
  EarshotVec3 position; /* Where its sound seems to come from. */
  float distance;       /* Metres to there, and at least 0.1. */
  EarshotSpread spread;
  float correction[EARSHOT_BAND_COUNT]; /* Its gain, times `distance`. */
} EarshotExtentPart;

/* What reaches the listener of one channel. The arrivals' gains hold the size correction, but not 1/D. */
typedef struct EarshotExtentHeard {
  uint32_t arrival_count;
  EarshotArrival arrivals[EARSHOT_MAX_ARRIVALS];
  EarshotSpread spreads[EARSHOT_MAX_ARRIVALS];
} EarshotExtentHeard;

#define EARSHOT_MAX_EXTENT_PARTS 16

EARSHOT_API void earshot_extent_config_init(EarshotExtentConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotExtentConfig, earshot_extent_config)
EARSHOT_API EarshotResult earshot_extent_create(const EarshotExtentConfig* config, EarshotExtent** extent,
                                                EarshotError* error);
/* A baked source, by its name in the settings. `allocator` may be NULL. The scene is not needed afterwards.
 */
EARSHOT_API EarshotResult earshot_extent_load(const EarshotScene* scene, const char* name,
                                              const EarshotAllocator* allocator, EarshotExtent** extent,
                                              EarshotError* error);
EARSHOT_API void earshot_extent_destroy(EarshotExtent* extent);

EARSHOT_API uint32_t earshot_extent_channel_count(const EarshotExtent* extent);
/* The middle of the stretch that a channel plays from. */
EARSHOT_API EarshotVec3 earshot_extent_channel_position(const EarshotExtent* extent, uint32_t channel);

/* Metres to the reference point, and at least min_distance: the D of the point-normalised gain. */
EARSHOT_API double earshot_extent_distance(const EarshotExtent* extent, EarshotVec3 listener);
/* The whole source's gain at one frequency. NaN if an argument is not finite. */
EARSHOT_API double earshot_extent_gain(const EarshotExtent* extent, EarshotVec3 listener, double hertz,
                                       uint32_t flags);

/* Cuts a channel's stretch into `count` parts (1 to 16), whose powers add up to the channel's. With one part
 * this is all that a mixer needs in the open. In a level, track each part's position as a source, then call
 * earshot_extent_gather(). The positions follow the listener smoothly. */
EARSHOT_API EarshotResult earshot_extent_parts(const EarshotExtent* extent, EarshotVec3 listener,
                                               uint32_t channel, uint32_t count, EarshotExtentPart* parts);

/* Joins the arrivals of `count` parts, at most 4 each, into one for each way by which the source is heard.
 * What is hidden is left out, and what comes through a door is no wider than the door. */
EARSHOT_API EarshotResult earshot_extent_gather(const EarshotExtentPart* parts,
                                                const EarshotArrival* const* arrivals,
                                                const uint32_t* arrival_counts, uint32_t count,
                                                EarshotExtentHeard* heard);

/* Joins the reverbs of `count` parts, one each, into the channel's. */
EARSHOT_API EarshotResult earshot_extent_gather_reverb(const EarshotExtentPart* parts,
                                                       const EarshotReverb* reverbs, uint32_t count,
                                                       EarshotReverb* joined);

/* What a source of `width` by `height` metres subtends along an arrival, within the arrival's opening. */
EARSHOT_API EarshotSpread earshot_arrival_spread(const EarshotArrival* arrival, float width, float height);

/* The arrival of a point source `offset` metres from the listener, with nothing in the way. */
EARSHOT_API EarshotArrival earshot_arrival_direct(EarshotVec3 offset);

#ifdef __cplusplus
}
#endif

#endif
