/* A solver answers one question at a time: by which path does this source reach this listener?
 * It is scratch space, so give each thread its own. An answer never depends on earlier ones. */
#ifndef EARSHOT_SOLVER_H
#define EARSHOT_SOLVER_H

#include "earshot/arrival.h"
#include "earshot/directivity.h"
#include "earshot/scene.h"
#include "earshot/world.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotSolver EarshotSolver;

typedef enum EarshotMethod {
  EARSHOT_METHOD_AUTO = 0,   /* The volume solver, or the map solver if the file has no voxels. */
  EARSHOT_METHOD_VOLUME = 1, /* The shortest path through the air, in three dimensions. */
  EARSHOT_METHOD_MAP = 2     /* The shortest route over a storey's flat map. */
} EarshotMethod;

/* Which air voxel of a corner's column gives the map solver its elevation. */
typedef enum EarshotElevation {
  EARSHOT_ELEVATION_NEAREST_TO_LINE = 0,
  EARSHOT_ELEVATION_NEAREST_TO_LISTENER = 1,
  EARSHOT_ELEVATION_TALLEST_OPENING = 2
} EarshotElevation;

typedef enum EarshotLossModel {
  /* Each edge, each opening's size and every route that matters, and the loudest way through the walls. */
  EARSHOT_LOSS_MODEL_EDGES = 0,
  /* The shortest route's detour alone, and the straight line through the walls. It is 6 to 20 dB too loud
   * round corners: keep it for a game that was mixed to it. */
  EARSHOT_LOSS_MODEL_DETOUR = 1
} EarshotLossModel;

/* As a `diffraction_cap`: none for the edges model, and 20 dB for the detour model. */
#define EARSHOT_CAP_OF_MODEL 1000.0F

typedef enum EarshotPathStatus {
  EARSHOT_PATH_DIRECT = 0,
  EARSHOT_PATH_DIFFRACTED = 1,
  EARSHOT_PATH_BLOCKED = 2,      /* No air joins the two. */
  EARSHOT_PATH_OUT_OF_RANGE = 3, /* No path within `longest_path` and above `lowest_level`. */
  EARSHOT_PATH_UNDECIDED = 4,    /* The budget or the scratch space was spent. */
  EARSHOT_PATH_NOT_LOADED = 5    /* The answer needs a tile that is not streamed in. */
} EarshotPathStatus;

typedef struct EarshotSolverConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
  uint32_t capacity; /* Steps that a search can hold, at about 270 bytes each. Default 65536. */
  EarshotMethod method;
  EarshotElevation elevation;
  uint32_t budget;    /* Cells of air or of a map that a search may expand. Default 0: no limit. */
  float longest_path; /* Metres. Default 100. */
  float lowest_level; /* dB of 1/distance, from 1 m. Default -200. */
  /* A farther arrival is put at this distance, and the rest goes into its gain. Default 0: off. */
  float largest_distance;
  float diffraction_scale; /* Multiplies the diffraction loss in dB. Default 1. */
  float diffraction_cap;   /* dB, before the scale. Default EARSHOT_CAP_OF_MODEL. */
  float temperature;       /* Of the air, in degrees Celsius. Default 20. */
  float humidity;          /* Relative, in percent. Default 50. */
  uint32_t reserved;       /* Not read. */
  EarshotLossModel loss_model;
} EarshotSolverConfig;

/* Where an arrival's gain comes from, in dB of loss for each band. */
typedef struct EarshotLosses {
  float diffraction[EARSHOT_BAND_COUNT];
  float air[EARSHOT_BAND_COUNT];
  float occluders[EARSHOT_BAND_COUNT]; /* Local occluders, curtains, and doors that are ajar. */
} EarshotLosses;

typedef struct EarshotPath {
  uint32_t struct_size; /* Set it before the call. */
  EarshotPathStatus status;
  /* These hold if the status is direct or diffracted; otherwise they are 0. */
  EarshotArrival arrival;
  EarshotLosses losses;
  EarshotVec3 virtual_source;
  uint32_t point_count;
  const EarshotVec3* points; /* From the listener to the source. They last until the solver's next query. */
  /* By the loudest way through the walls. Its weight is 1 if there are any between the two, and 0 if not. */
  EarshotArrival transmitted;
  uint32_t wall_count;
  uint32_t work; /* How much of the budget was spent. */
  /* All that is heard, with any status: the loudest routes, heaviest first, then `transmitted`. Play these,
   * or for less work `arrival` and `transmitted` alone. */
  uint32_t arrival_count;
  /* Those added in power, in dB from the direct sound at 1 m. The distance is in it, and the reverb is not.
   */
  float level_db[EARSHOT_BAND_COUNT];
  EarshotArrival arrivals[EARSHOT_MAX_ARRIVALS];
  EarshotVec3 departures[EARSHOT_MAX_ARRIVALS]; /* The unit vector along which each leaves the source. */
  EarshotVec3 departure;                        /* The same for `arrival`. */
  float directivity_loss[EARSHOT_BAND_COUNT];   /* dB. It is in the gain of `arrival`, beside `losses`. */
} EarshotPath;

EARSHOT_API void earshot_solver_config_init(EarshotSolverConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotSolverConfig, earshot_solver_config)

EARSHOT_API EarshotResult earshot_solver_create(const EarshotScene* scene, const EarshotSolverConfig* config,
                                                EarshotSolver** solver, EarshotError* error);
EARSHOT_API void earshot_solver_destroy(EarshotSolver* solver);

/* Changes the settings from `elevation` down, for later queries. */
EARSHOT_API EarshotResult earshot_solver_configure(EarshotSolver* solver, const EarshotSolverConfig* config,
                                                   EarshotError* error);

/* With a NULL world, every door is shut and every mover is where the level has it.
 * Fails only on a position that is not finite, or on a world of another scene. */
EARSHOT_API EarshotResult earshot_solver_query(EarshotSolver* solver, const EarshotWorld* world,
                                               EarshotVec3 listener, EarshotVec3 source, EarshotPath* path,
                                               EarshotError* error);

/* The same for a source that faces `forward`, a vector of any length. With a length of 0 or a NULL
 * directivity, it faces no way. */
EARSHOT_API EarshotResult earshot_solver_query_facing(EarshotSolver* solver, const EarshotWorld* world,
                                                      EarshotVec3 listener, EarshotVec3 source,
                                                      EarshotVec3 forward,
                                                      const EarshotDirectivity* directivity,
                                                      EarshotPath* path, EarshotError* error);

EARSHOT_API size_t earshot_solver_memory(const EarshotSolver* solver);

/* "direct", "diffracted", "blocked", "out_of_range", "undecided" or "not_loaded". */
EARSHOT_API const char* earshot_path_status_text(EarshotPathStatus status);

#ifdef __cplusplus
}
#endif

#endif
