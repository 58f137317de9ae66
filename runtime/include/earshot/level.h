/* What a level is made of, for a game's debug view: its storeys and materials, and the voxels, maps and
 * movers round a point. Nothing here allocates. A world may be NULL, as for a query. */
#ifndef EARSHOT_LEVEL_H
#define EARSHOT_LEVEL_H

#include "earshot/world.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A cell is at most a tile, which is 2 to this power of the finest voxels wide. */
#define EARSHOT_MAX_CELL_SHIFT 6

typedef struct EarshotLevelDetails {
  uint32_t struct_size; /* Set it before the call. */
  float threshold;      /* Routes bend only round materials whose occlusion is above this. */
  uint32_t size_count;
  double voxel_sizes[7]; /* Metres, from the coarsest on. */
  int32_t has_maps;
  uint32_t mapped_size_count; /* How many of the sizes have maps of the whole level in memory. */
  /* Of the baked voxels that are in memory. Counting them takes time in step with the level's size. */
  uint64_t tile_count, solid_voxels, local_voxels;
} EarshotLevelDetails;

typedef struct EarshotStorey {
  uint32_t struct_size;  /* Set it before the call. */
  double floor, ceiling; /* Heights, in metres. */
} EarshotStorey;

typedef struct EarshotMaterial {
  uint32_t struct_size; /* Set it before the call. */
  const char* name;     /* It lasts as long as the scene. */
  float occlusion;
  float transmission[EARSHOT_BAND_COUNT]; /* The share of the amplitude that passes one wall. */
  float absorption[EARSHOT_BAND_COUNT];   /* The share of the energy that is not reflected. */
} EarshotMaterial;

/* A cell that holds several of these counts as the highest. */
typedef enum EarshotCell {
  EARSHOT_CELL_AIR = 0,
  EARSHOT_CELL_SOFT = 1,   /* A curtain or a hedge, whose occlusion is not above the threshold. */
  EARSHOT_CELL_LOCAL = 2,  /* Furniture: it dulls a path and does not bend it. */
  EARSHOT_CELL_GLOBAL = 3, /* Routes bend round it. */
  EARSHOT_CELL_NOT_LOADED = 4
} EarshotCell;

/* A box of cubic cells, each voxel_size * 2^shift metres wide. The lowest corner of its first cell is at
 * `first` times that width. Cell (x, y, z) of the box is element (z * count[1] + y) * count[0] + x. */
typedef struct EarshotGrid {
  int32_t first[3];
  uint32_t count[3];
  uint32_t shift;         /* 0 to EARSHOT_MAX_CELL_SHIFT. */
  int32_t without_movers; /* Nonzero: the level as baked, with no door, mover or hole. */
} EarshotGrid;

typedef struct EarshotMoverMesh {
  uint32_t struct_size; /* Set it before the call. */
  const char* name;     /* Empty for a mover that the game added. */
  EarshotMoverRole role;
  uint32_t material;
  float openness;
  uint32_t triangle_count;
} EarshotMoverMesh;

/* These three give EARSHOT_NOT_FOUND with no level, or from the count in EarshotSceneInfo on. */
EARSHOT_API EarshotResult earshot_level_details(const EarshotScene* scene, EarshotLevelDetails* details,
                                                EarshotError* error);
EARSHOT_API EarshotResult earshot_level_storey(const EarshotScene* scene, uint32_t index,
                                               EarshotStorey* storey, EarshotError* error);
EARSHOT_API EarshotResult earshot_level_material(const EarshotScene* scene, uint32_t index,
                                                 EarshotMaterial* material, EarshotError* error);

/* The grid of the cells within `reach` metres of `centre` along each axis. */
EARSHOT_API EarshotResult earshot_level_grid_around(const EarshotScene* scene, EarshotVec3 centre,
                                                    double reach, uint32_t shift, EarshotGrid* grid,
                                                    EarshotError* error);

/* Writes an EarshotCell for each cell of the grid, and unless `materials` is NULL, the material that gave it
 * (0 for air). Both hold `capacity` elements; EARSHOT_FULL if that is too few. */
EARSHOT_API EarshotResult earshot_level_voxels(const EarshotScene* scene, const EarshotWorld* world,
                                               const EarshotGrid* grid, uint8_t* cells, uint16_t* materials,
                                               size_t capacity, EarshotError* error);

/* A storey's map over the grid's x and y, in count[0] * count[1] cells: EARSHOT_CELL_GLOBAL where it is
 * closed from floor to ceiling. In a file of maps alone, a size that has no map is not loaded. */
EARSHOT_API EarshotResult earshot_level_map(const EarshotScene* scene, const EarshotWorld* world,
                                            uint32_t storey, const EarshotGrid* grid, uint8_t* cells,
                                            size_t capacity, EarshotError* error);

/* Lists the movers that may reach into the grid. `count` gets how many there are, even beyond `capacity`. */
EARSHOT_API EarshotResult earshot_level_movers(const EarshotScene* scene, const EarshotWorld* world,
                                               const EarshotGrid* grid, EarshotMoverId* movers,
                                               uint32_t capacity, uint32_t* count, EarshotError* error);

/* Describes a mover, and writes up to `capacity` of its triangles where they are now, as three corners each.
 */
EARSHOT_API EarshotResult earshot_level_mover_mesh(const EarshotScene* scene, const EarshotWorld* world,
                                                   EarshotMoverId mover, EarshotVec3* corners,
                                                   uint32_t capacity, EarshotMoverMesh* mesh,
                                                   EarshotError* error);

#ifdef __cplusplus
}
#endif

#endif
