/* Fields of MPEG-H 3D Audio that move a scene or place its objects. Bits are counted from the most
 * significant of the first byte. A field that does not fit its bytes gives EARSHOT_DAMAGED_DATA when read,
 * and EARSHOT_INVALID_ARGUMENT when written; nothing is then changed. */
#ifndef EARSHOT_MPEGH_H
#define EARSHOT_MPEGH_H

#include "earshot/head.h"

#ifdef __cplusplus
extern "C" {
#endif

#define EARSHOT_MPEGH_DISPLACEMENT_BITS 18

typedef enum EarshotMpeghForm {
  EARSHOT_MPEGH_SPHERICAL = 0, /* sd_azimuth, sd_elevation, sd_radius: never less than 1/16 m. */
  EARSHOT_MPEGH_CARTESIAN = 1  /* sd_x, sd_y, sd_z, each (v - 32)/64 m. That scale is our choice. */
} EarshotMpeghForm;

typedef enum EarshotMpeghField {
  EARSHOT_MPEGH_AZIMUTH = 0, /* Degrees. */
  EARSHOT_MPEGH_ELEVATION = 1,
  EARSHOT_MPEGH_RADIUS = 2, /* Metres. */
  EARSHOT_MPEGH_GAIN = 3,
  EARSHOT_MPEGH_SPREAD_WIDTH = 4, /* Degrees; also the uniform spread. */
  EARSHOT_MPEGH_SPREAD_HEIGHT = 5,
  EARSHOT_MPEGH_SPREAD_DEPTH = 6, /* Metres. */
  EARSHOT_MPEGH_PRIORITY = 7
} EarshotMpeghField;

/* The displacement of the scene, which is added to objects' positions. The head's is its opposite. */
EARSHOT_API EarshotResult earshot_mpegh_read_displacement(const uint8_t* bytes, size_t size,
                                                          size_t bit_offset, EarshotMpeghForm form,
                                                          EarshotVec3* displacement);
EARSHOT_API EarshotResult earshot_mpegh_write_displacement(uint8_t* bytes, size_t size, size_t bit_offset,
                                                           EarshotMpeghForm form, EarshotVec3 displacement);

/* The production distances of a group of `count` objects (1 or more), in metres, as MPEG-H decoders read
 * them: the flags has_intracoded_data, fixed_distance and common_distance, then 9 logarithmic bits.
 * `bit_offset` is advanced. A frame that is coded from the one before gives EARSHOT_NOT_FOUND, and changes
 * nothing. */
EARSHOT_API EarshotResult earshot_mpegh_read_distance_frame(const uint8_t* bytes, size_t size,
                                                            size_t* bit_offset, double* radii,
                                                            uint32_t count);
EARSHOT_API EarshotResult earshot_mpegh_write_distance_frame(uint8_t* bytes, size_t size, size_t* bit_offset,
                                                             const double* radii, uint32_t count);

/* The same in the patent's form, which no decoder reads: a flag, then 8 bits of centimetres each. Fill
 * `radii` with the objects' own radii first: they stay if the flag is 0. `bit_offset` is advanced. */
EARSHOT_API EarshotResult earshot_mpegh_read_distances(const uint8_t* bytes, size_t size, size_t* bit_offset,
                                                       double* radii, uint32_t count);
/* With a `count` of 0 it writes a flag of 0. */
EARSHOT_API EarshotResult earshot_mpegh_write_distances(uint8_t* bytes, size_t size, size_t* bit_offset,
                                                        const double* radii, uint32_t count);

/* Object metadata, from its coded value and to the nearest one. An object with no radius is 1 m away. */
#define EARSHOT_MPEGH_DEFAULT_RADIUS 1.0
EARSHOT_API double earshot_mpegh_decode(EarshotMpeghField field, int32_t coded);
EARSHOT_API int32_t earshot_mpegh_encode(EarshotMpeghField field, double value);

#ifdef __cplusplus
}
#endif

#endif
