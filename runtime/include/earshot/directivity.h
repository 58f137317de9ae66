/* A directivity says how loud a source is in each direction round the way that it faces.
 *
 * It is applied to the direction in which each path leaves the source, so a voice that faces a doorway is
 * loud in the next room. The reverb follows the power that is sent in all directions together. */
#ifndef EARSHOT_DIRECTIVITY_H
#define EARSHOT_DIRECTIVITY_H

#include "earshot/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A pattern has a value for every 15 degrees, from straight ahead to straight behind. */
#define EARSHOT_PATTERN_COUNT 13

/* The cone and the pattern multiply. Gains are amplitudes, from 0 to 100. The defaults face no way. */
typedef struct EarshotDirectivity {
  uint32_t struct_size;
  /* The full widths of two cones, in degrees. The gain is 1 within the inner one, `outer_gain` outside the
   * outer one, and linear in the angle between. Defaults 360, 360 and 1. */
  float inner_angle, outer_angle;
  float outer_gain[EARSHOT_BAND_COUNT];
  float pattern[EARSHOT_BAND_COUNT][EARSHOT_PATTERN_COUNT]; /* Default 1. */
} EarshotDirectivity;

EARSHOT_API void earshot_directivity_init(EarshotDirectivity* into, size_t size);
EARSHOT_DEFAULTS(EarshotDirectivity, earshot_directivity)

/* Sets the pattern to "omni", "cardioid", "voice" or "loudspeaker". EARSHOT_NOT_FOUND for another name. */
EARSHOT_API EarshotResult earshot_directivity_preset(const char* name, EarshotDirectivity* directivity,
                                                     EarshotError* error);

/* For each band, the power that it sends, as a share of what it would send if it faced no way. A tracker
 * scales the reverb by this; add 10 log10 of it to a reverb solver's levels yourself. */
EARSHOT_API EarshotResult earshot_directivity_power(const EarshotDirectivity* directivity,
                                                    float power[EARSHOT_BAND_COUNT], EarshotError* error);

/* For each band, its amplitude toward `departure` when it faces `forward`; both are of any length. It is for
 * arrivals that the game makes itself, as a tracker's and a solver's hold it already. */
EARSHOT_API EarshotResult earshot_directivity_gain(const EarshotDirectivity* directivity, EarshotVec3 forward,
                                                   EarshotVec3 departure, float gain[EARSHOT_BAND_COUNT],
                                                   EarshotError* error);

#ifdef __cplusplus
}
#endif

#endif
