/* A tracker follows many sources for one or more listeners, frame by frame.
 *
 * It keeps each route between searches and only moves its ends, searches again when the ends have moved far
 * enough or the world has changed, and fades between routes so that nothing jumps. Use it from one thread. */
#ifndef EARSHOT_TRACKER_H
#define EARSHOT_TRACKER_H

#include "earshot/solver.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotTracker EarshotTracker;

typedef struct EarshotTrackerConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
  uint32_t max_sources;              /* Default 256. Sources are numbered from 0 by the caller. */
  uint32_t max_listeners;            /* Default 1. Likewise. */
  const EarshotSolverConfig* solver; /* Default NULL: the solver's defaults. Its allocator is not used. */
  /* The most that the total level (dB) and the mean direction (degrees) change in a second, at walking pace.
   * They rise with speed, until a change of the world has been heard, and after 0.1 s of standing still.
   * Defaults 48 and 480. */
  float level_rate, turn_rate;
} EarshotTrackerConfig;

typedef struct EarshotTracked {
  uint32_t struct_size;     /* Set it before the call. */
  EarshotPathStatus status; /* Of the latest search. */
  uint32_t age;             /* Updates since that search. */
  float age_seconds;
  int32_t is_exact; /* Nothing has moved since: the routes are a one-off query's, or fade toward them. */
  uint32_t arrival_count;
  /* The routes, heaviest first, then the arrival through the walls. The routes' weights add up to 1, or less
   * while the source fades in or out. */
  EarshotArrival arrivals[EARSHOT_MAX_ARRIVALS];
  EarshotVec3 departures[EARSHOT_MAX_ARRIVALS]; /* The unit vector along which each leaves the source. */
  /* The arrivals added in power, in dB from the direct sound at 1 m. The distance is in it. */
  float level_db[EARSHOT_BAND_COUNT];
  /* The pair is new or has jumped, and the budget has not reached it yet. It is heard along the straight
   * line: whole if it is in sight, and muffled if not. */
  int32_t is_estimate;
} EarshotTracked;

EARSHOT_API void earshot_tracker_config_init(EarshotTrackerConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotTrackerConfig, earshot_tracker_config)

/* `world` may be NULL. If not, it must outlive the tracker, and must not change during an update. */
EARSHOT_API EarshotResult earshot_tracker_create(const EarshotScene* scene, const EarshotWorld* world,
                                                 const EarshotTrackerConfig* config, EarshotTracker** tracker,
                                                 EarshotError* error);
EARSHOT_API void earshot_tracker_destroy(EarshotTracker* tracker);

/* Takes another world of the same scene, so that a game can change a spare one on another thread. Neither may
 * change during the call, and the old one is free after it. Pairs near the movers that differ are searched
 * again. */
EARSHOT_API EarshotResult earshot_tracker_set_world(EarshotTracker* tracker, const EarshotWorld* world,
                                                    EarshotError* error);

/* Starts or moves one. A move of over 2 m in one update that does not continue the last one is a jump, after
 * which nothing is faded. `loudness` is the source's linear gain, and only decides who is served first. */
EARSHOT_API EarshotResult earshot_tracker_set_source(EarshotTracker* tracker, uint32_t source,
                                                     EarshotVec3 position, float loudness,
                                                     EarshotError* error);
EARSHOT_API EarshotResult earshot_tracker_set_listener(EarshotTracker* tracker, uint32_t listener,
                                                       EarshotVec3 position, EarshotError* error);

/* A source faces a way once it has both a directivity, which is copied, and a `forward` of any length but 0.
 * They take effect at once, and last until the source is removed. NULL takes the directivity away. */
EARSHOT_API EarshotResult earshot_tracker_set_directivity(EarshotTracker* tracker, uint32_t source,
                                                          const EarshotDirectivity* directivity,
                                                          EarshotError* error);
EARSHOT_API EarshotResult earshot_tracker_set_facing(EarshotTracker* tracker, uint32_t source,
                                                     EarshotVec3 forward, EarshotError* error);

EARSHOT_API void earshot_tracker_remove_source(EarshotTracker* tracker, uint32_t source);
EARSHOT_API void earshot_tracker_remove_listener(EarshotTracker* tracker, uint32_t listener);

/* Advances by `seconds` (0 if negative or NaN), and returns the work done. It stops at `budget` work (0: no
 * limit), of which 2000 take about a third of a millisecond on a desktop core. A search that does not fit
 * goes on in the next update. The most audible sources go first, and waiting raises a source's turn. Every
 * pair is heard from its first frame, if only as an estimate. Moving the pairs on, 2 to 7 work each, and 100
 * work of searching are done whatever the budget. */
EARSHOT_API uint32_t earshot_tracker_update(EarshotTracker* tracker, float seconds, uint32_t budget);

/* Fails with EARSHOT_NOT_FOUND until both have been set and an update has run. */
EARSHOT_API EarshotResult earshot_tracker_get(const EarshotTracker* tracker, uint32_t listener,
                                              uint32_t source, EarshotTracked* tracked, EarshotError* error);

EARSHOT_API size_t earshot_tracker_memory(const EarshotTracker* tracker);

#ifdef __cplusplus
}
#endif

#endif
