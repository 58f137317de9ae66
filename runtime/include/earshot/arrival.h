/* An arrival is one way by which a source reaches a listener. Propagation makes arrivals; a renderer, ours or
 * the game's own, plays them. */
#ifndef EARSHOT_ARRIVAL_H
#define EARSHOT_ARRIVAL_H

#include "earshot/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The most that a tracker gives for one source: three routes through the air, and one through the walls. */
#define EARSHOT_MAX_ARRIVALS 4

/* The `level_db` of a band in which nothing is heard. */
#define EARSHOT_SILENT_DB (-200.0F)

typedef enum EarshotArrivalKind {
  EARSHOT_ARRIVAL_DIRECT = 0,
  EARSHOT_ARRIVAL_DIFFRACTED = 1,
  EARSHOT_ARRIVAL_TRANSMITTED = 2
} EarshotArrivalKind;

/* Its amplitude in a band is sqrt(weight) * gain[band] * (the source's distance law at `distance`).
 * Arrivals add in power. */
typedef struct EarshotArrival {
  uint32_t id; /* Lasts as long as the route does, across the shadow boundary too. */
  EarshotArrivalKind kind;
  float weight;                   /* Its share of the power, 0 to 1. */
  float distance;                 /* Metres along the path. */
  EarshotVec3 direction;          /* The unit vector from the listener to the virtual source. */
  float gain[EARSHOT_BAND_COUNT]; /* Diffraction, air and what lies on the path; not the distance. */
  /* The gap at the corner nearest the listener, in metres: nothing heard through it is wider. 0: no limit. */
  float opening_width, opening_height;
  float opening_distance;
  float reserved[4]; /* Leave them 0. */
} EarshotArrival;

#ifdef __cplusplus
}
#endif

#endif
