/* Reverberation: all that reaches a listener from a source after at least one reflection.
 *
 * It is solved once for a listener, and that serves every source. Ask a reverb solver for one exact answer,
 * or let a tracker follow it from frame to frame. A file that was baked without reverb answers with none. */
#ifndef EARSHOT_REVERB_H
#define EARSHOT_REVERB_H

#include "earshot/tracker.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The level of a band in which nothing is heard. */
#define EARSHOT_REVERB_SILENT_DB (-120.0F)

/* What one listener hears of one source. Where nothing is, the levels are silent and the rest is 0. */
typedef struct EarshotReverb {
  /* In dB from the source's direct sound at 1 m. No distance law applies on top. */
  float level_db[EARSHOT_BAND_COUNT];
  float decay_s[EARSHOT_BAND_COUNT]; /* Seconds to fall by 60 dB: T20 as in ISO 3382. */
  /* The mean of the unit vectors from the listener toward where it is heard from. Its length is 0 when it
   * envelops, and near 1 when it all comes through one door. */
  EarshotVec3 from;
  float delay_s;     /* When it starts, after the first arrival. */
  float reserved[3]; /* Leave them 0. */
} EarshotReverb;

typedef struct EarshotReverbConfig {
  uint32_t struct_size;
  EarshotAllocator allocator; /* A tracker uses its own. */
  float temperature;          /* Of the air, in degrees Celsius. Default 20. */
  float humidity;             /* Relative, in percent. Default 50. */
} EarshotReverbConfig;

EARSHOT_API void earshot_reverb_config_init(EarshotReverbConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotReverbConfig, earshot_reverb_config)

/* Whether the file was baked with reverb. */
EARSHOT_API int32_t earshot_scene_has_reverb(const EarshotScene* scene);

/* Scratch space for one-off answers, so give each thread its own. An answer never depends on earlier ones,
 * but it is far quicker while the listener and the world stay the same. */
typedef struct EarshotReverbSolver EarshotReverbSolver;

EARSHOT_API EarshotResult earshot_reverb_solver_create(const EarshotScene* scene,
                                                       const EarshotReverbConfig* config,
                                                       EarshotReverbSolver** solver, EarshotError* error);
EARSHOT_API void earshot_reverb_solver_destroy(EarshotReverbSolver* solver);

/* With a NULL world, every door is shut and every mover is where the level has it. */
EARSHOT_API EarshotResult earshot_reverb_solver_query(EarshotReverbSolver* solver, const EarshotWorld* world,
                                                      EarshotVec3 listener, EarshotVec3 source,
                                                      EarshotReverb* reverb, EarshotError* error);

/* The share of a sound made at the listener that leaves for the sky: 0 in a sealed room, and near 1 in a
 * field. Drive wind and rain by it. */
EARSHOT_API EarshotResult earshot_reverb_solver_outdoors(EarshotReverbSolver* solver,
                                                         const EarshotWorld* world, EarshotVec3 listener,
                                                         float* outdoors, EarshotError* error);

EARSHOT_API size_t earshot_reverb_solver_memory(const EarshotReverbSolver* solver);

/* Makes a tracker follow the reverb too, from its next update on and within that update's budget. It
 * allocates, so call it once, after creating the tracker. */
EARSHOT_API EarshotResult earshot_tracker_add_reverb(EarshotTracker* tracker,
                                                     const EarshotReverbConfig* config, EarshotError* error);

/* Both fail with EARSHOT_NOT_FOUND until reverb has been added, the ends have been set and an update has run.
 */
EARSHOT_API EarshotResult earshot_tracker_get_reverb(const EarshotTracker* tracker, uint32_t listener,
                                                     uint32_t source, EarshotReverb* reverb,
                                                     EarshotError* error);
EARSHOT_API EarshotResult earshot_tracker_get_outdoors(const EarshotTracker* tracker, uint32_t listener,
                                                       float* outdoors, EarshotError* error);

#ifdef __cplusplus
}
#endif

#endif
