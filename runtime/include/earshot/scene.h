/* A scene is a loaded .earshot file. Any number of threads may use one at once. */
#ifndef EARSHOT_SCENE_H
#define EARSHOT_SCENE_H

#include "earshot/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotScene EarshotScene;

typedef struct EarshotSceneConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
} EarshotSceneConfig;

typedef struct EarshotSceneInfo {
  uint32_t struct_size;  /* Set it before the call. */
  int32_t has_level;     /* 0 in a file of tables alone; the fields below are then 0. */
  int32_t has_voxels;    /* 0 in a file of maps alone. */
  double voxel_size;     /* The finest, in metres. */
  EarshotVec3 low, high; /* The bounds of the solid voxels. */
  uint32_t storey_count;
  uint32_t material_count;
  uint32_t mover_count;
} EarshotSceneInfo;

EARSHOT_API void earshot_scene_config_init(EarshotSceneConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotSceneConfig, earshot_scene_config)

/* Checks and decodes a whole file. `bytes` is not needed afterwards, and `config` may be NULL. */
EARSHOT_API EarshotResult earshot_scene_load(const void* bytes, size_t size, const EarshotSceneConfig* config,
                                             EarshotScene** scene, EarshotError* error);

/* Destroy what was made from a scene first. NULL is allowed, as in every destroy function. */
EARSHOT_API void earshot_scene_destroy(EarshotScene* scene);

EARSHOT_API EarshotResult earshot_scene_info(const EarshotScene* scene, EarshotSceneInfo* info);

/* From the one that stops least to the one that stops most; NULL from material_count on. */
EARSHOT_API const char* earshot_scene_material_name(const EarshotScene* scene, uint32_t material);

/* The bytes that the scene holds now. */
EARSHOT_API size_t earshot_scene_memory(const EarshotScene* scene);

#ifdef __cplusplus
}
#endif

#endif
