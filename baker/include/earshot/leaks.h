/* Finds the gaps through which rooms join the outside, as `earshot leaks` does. Part of the bake library. */
#ifndef EARSHOT_LEAKS_H
#define EARSHOT_LEAKS_H

#include "earshot/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotLeakConfig {
  uint32_t struct_size;
  int32_t has_inside;  /* Default 0: every room that has no proper opening is examined. */
  int32_t has_outside; /* Default 0: the open air. */
  EarshotVec3 inside;  /* A point in the room. */
  EarshotVec3 outside; /* A point that it should be sealed from. */
  double largest_gap;  /* Square metres. Without `inside`, a larger gap is a proper opening. Default 0.5. */
} EarshotLeakConfig;

typedef struct EarshotGap {
  EarshotVec3 centre, size; /* Of the air in it. */
  double area;              /* Square metres. */
} EarshotGap;

typedef enum EarshotLeakVerdict {
  EARSHOT_ROOM_SEALED = 0,
  EARSHOT_ROOM_LEAKS = 1,
  EARSHOT_ROOM_OPEN = 2 /* No narrow gap lies between `inside` and the outside: there is no roof, say. */
} EarshotLeakVerdict;

typedef struct EarshotLeakReport {
  uint32_t struct_size; /* Set it before the call. */
  EarshotLeakVerdict verdict;
  uint32_t gap_count; /* How many were found, which may be more than `capacity`. */
  /* Without `inside`: the rooms that were examined, and those that were skipped for a proper opening. */
  uint32_t closed_rooms, open_rooms;
  double range; /* 0, or in a very large level the metres from `inside` beyond which all was outside. */
} EarshotLeakReport;

EARSHOT_API void earshot_leak_config_init(EarshotLeakConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotLeakConfig, earshot_leak_config)

/* Examines the bytes of an .earshot file with its doors shut, and writes up to `capacity` gaps, the largest
 * first. `config` may be NULL. It works on the calling thread, and allocates from the global heap. */
EARSHOT_API EarshotResult earshot_find_leaks(const void* bytes, size_t size, const EarshotLeakConfig* config,
                                             EarshotGap* gaps, uint32_t capacity, EarshotLeakReport* report,
                                             EarshotError* error);

#ifdef __cplusplus
}
#endif

#endif
