/* A world holds what moves in a scene: the doors and other movers that were baked, and whatever the game
 * adds.
 *
 * A change rebuilds only the tiles that it touches, and the next query knows. Changes allocate nothing: they
 * work in memory that the world took when it was made, and one that does not fit fails with EARSHOT_FULL and
 * changes nothing. Many threads may query one world, but none while another changes it: to make changes
 * off the game's thread, see earshot_tracker_set_world(). */
#ifndef EARSHOT_WORLD_H
#define EARSHOT_WORLD_H

#include "earshot/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotWorld EarshotWorld;

/* The baked movers are 0 to mover_count - 1. The id of a removed mover is not used again. */
typedef uint32_t EarshotMoverId;

typedef struct EarshotWorldConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
  uint32_t max_added_movers; /* Default 256. */
  size_t reserve;            /* Bytes for changes, beyond what the baked movers take. Default 8 MiB. */
} EarshotWorldConfig;

/* Turns a mover about `pivot`, then moves it by `translation`. Both are relative to where it was made. */
typedef struct EarshotPlacement {
  EarshotVec3 pivot;
  EarshotVec3 axis; /* Of any length. It may be 0 if the angle is. */
  double angle;     /* Degrees, anticlockwise when the axis points at you. */
  EarshotVec3 translation;
} EarshotPlacement;

typedef enum EarshotMoverRole {
  EARSHOT_MOVER_GLOBAL = 0, /* Routes bend round it. */
  EARSHOT_MOVER_LOCAL = 1,  /* It only dulls the paths that pass through it. */
  EARSHOT_MOVER_HOLE = 2    /* A box that takes away the baked voxels which it touches: a wall blown away. */
} EarshotMoverRole;

typedef struct EarshotMoverConfig {
  uint32_t struct_size;
  EarshotMoverRole role;
  const char* material; /* An earshot_scene_material_name(). Default NULL: the most solid one. */
  /* A box, unless there are triangles. */
  EarshotVec3 low, high;
  const EarshotVec3* triangles; /* Three corners each. They are copied. */
  uint32_t triangle_count;
} EarshotMoverConfig;

typedef struct EarshotMoverInfo {
  uint32_t struct_size;  /* Set it before the call. */
  const char* name;      /* Empty for a mover that the game added. It lasts as long as the scene. */
  EarshotVec3 low, high; /* Its bounds where it was made. */
  float openness;
} EarshotMoverInfo;

EARSHOT_API void earshot_world_config_init(EarshotWorldConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotWorldConfig, earshot_world_config)
EARSHOT_API void earshot_mover_config_init(EarshotMoverConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotMoverConfig, earshot_mover_config)

/* Every door starts shut. */
EARSHOT_API EarshotResult earshot_world_create(const EarshotScene* scene, const EarshotWorldConfig* config,
                                               EarshotWorld** world, EarshotError* error);
EARSHOT_API void earshot_world_destroy(EarshotWorld* world);

EARSHOT_API EarshotResult earshot_world_find(const EarshotWorld* world, const char* name,
                                             EarshotMoverId* mover, EarshotError* error);
EARSHOT_API EarshotResult earshot_world_mover_info(const EarshotWorld* world, EarshotMoverId mover,
                                                   EarshotMoverInfo* info, EarshotError* error);

EARSHOT_API EarshotResult earshot_world_add(EarshotWorld* world, const EarshotMoverConfig* config,
                                            EarshotMoverId* mover, EarshotError* error);
EARSHOT_API EarshotResult earshot_world_remove(EarshotWorld* world, EarshotMoverId mover,
                                               EarshotError* error);
EARSHOT_API EarshotResult earshot_world_place(EarshotWorld* world, EarshotMoverId mover,
                                              const EarshotPlacement* placement, EarshotError* error);

/* Opens a door without knowing its hinge: 0 is shut and 1 is gone. In between, routes pass through it, and
 * that share of their power gets by. A change between two such values rebuilds no tiles. Not for holes. */
EARSHOT_API EarshotResult earshot_world_set_openness(EarshotWorld* world, EarshotMoverId mover,
                                                     float openness, EarshotError* error);

/* For a streamed scene: call it after tiles have come or gone, to put the movers into them. Until then,
 * queries that need those tiles say that they are not loaded. It allocates, and its time follows the movers
 * in the columns that have come, which `most_columns` of earshot_scene_stream() bounds. */
EARSHOT_API EarshotResult earshot_world_follow_stream(EarshotWorld* world, EarshotError* error);

EARSHOT_API size_t earshot_world_memory(const EarshotWorld* world);

#ifdef __cplusplus
}
#endif

#endif
