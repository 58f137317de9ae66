/* The bake library: triangles and settings in memory go in, and the bytes of an .earshot file come out. It
 * is the bake that `earshot bake` runs, so the same input gives the same bytes.
 *
 * A baker holds a level. Add its parts, bake, edit, and bake again: only what the edit touched is redone.
 * It reads no file and starts no process. Unlike the runtime, it takes its memory from the global heap. One
 * thread uses a baker at a time, but for earshot_baker_cancel(). All text is UTF-8, and is copied. */
#ifndef EARSHOT_BAKE_H
#define EARSHOT_BAKE_H

#include "earshot/axes.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotBaker EarshotBaker;

/* Never 0. The id of a removed part is not used again. */
typedef uint32_t EarshotPartId;

/* Every device gives the same bytes. Vulkan is a library apart: see bake_vulkan.h. */
typedef enum EarshotBakeDevice {
  EARSHOT_BAKE_DEVICE_CPU = 0,
  EARSHOT_BAKE_DEVICE_AUTO = 1,  /* Vulkan where it is present and quicker. */
  EARSHOT_BAKE_DEVICE_VULKAN = 2 /* Without it, the bake fails with EARSHOT_NOT_FOUND. */
} EarshotBakeDevice;

typedef struct EarshotBakerConfig {
  uint32_t struct_size;
  /* Default 0: one for each processor. With 1, all is done on the calling thread. */
  uint32_t thread_count;
  /* Your job system; by default the baker starts threads of its own for each bake. It must call
   * `task(context, i)` once for each i below `count`, and return when all have returned. `count` is at most
   * thread_count. The tasks never wait for each other, so any order and any threads will do. */
  void (*run_tasks)(void* user, void (*task)(void* context, uint32_t index), void* context, uint32_t count);
  /* Called on the thread that bakes, with a few words for the stage and the share of the whole bake that is
   * done, which never falls. Return 0 to go on, and anything else to cancel. May be NULL. */
  int32_t (*progress)(void* user, const char* stage, float done);
  void* user;
  EarshotAxes axes;         /* Of the parts. Default: Earshot's own. The setting `up` overrides them. */
  EarshotBakeDevice device; /* Default EARSHOT_BAKE_DEVICE_CPU. */
  int32_t keep_tiles;       /* Default 1. With 0, a baker takes less memory, and each bake is a whole one. */
} EarshotBakerConfig;

typedef enum EarshotPartRole {
  EARSHOT_PART_STILL = 0, /* Unless the settings `doors` or `movers` name it. */
  EARSHOT_PART_DOOR = 1,  /* With all the parts below it. A world finds it by its name. */
  EARSHOT_PART_MOVER = 2
} EarshotPartRole;

/* A node of a scene graph, with or without triangles. The settings' name patterns are held against its three
 * names, any of which may be NULL, and against the `name` of each part above it. */
typedef struct EarshotPart {
  uint32_t struct_size;
  EarshotPartId parent; /* Default 0: none. */
  const char* name;
  const char* mesh_name;
  const char* material;    /* What a [[material]] of the settings matches. */
  const float* vertices;   /* x, y and z of each. They are copied. */
  const uint32_t* indices; /* Three for each triangle, copied. NULL: each three vertices are a triangle. */
  uint32_t vertex_count;
  uint32_t vertex_stride; /* Bytes from one vertex to the next. Default 12. */
  uint32_t triangle_count;
  EarshotPartRole role;
  /* Into the parent's coordinates: where the x, y and z axes and the origin go. Default: no change. */
  EarshotVec3 x_axis, y_axis, z_axis, origin;
} EarshotPart;

typedef enum EarshotBakeContent {
  EARSHOT_BAKE_EVERYTHING = 0,
  EARSHOT_BAKE_VOXELS_ONLY = 1, /* Leaves out the maps; the receiver derives them. */
  EARSHOT_BAKE_MAPS_ONLY = 2
} EarshotBakeContent;

typedef struct EarshotBakeConfig {
  uint32_t struct_size;
  EarshotBakeContent content;
  uint64_t max_bytes; /* Leaves out the finest parts to fit. Default 0: no limit. */
} EarshotBakeConfig;

typedef struct EarshotBaked {
  uint32_t struct_size; /* Set it before the call. */
  uint32_t warning_count;
  const uint8_t* bytes; /* The file. It lasts until the baker next bakes, or is destroyed. */
  size_t size;
  uint64_t triangle_count; /* Of what stands still. */
  uint32_t column_count;   /* The level's columns of tiles, and how many of them were baked afresh. */
  uint32_t columns_baked;
} EarshotBaked;

EARSHOT_API void earshot_baker_config_init(EarshotBakerConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotBakerConfig, earshot_baker_config)
EARSHOT_API void earshot_part_init(EarshotPart* into, size_t size);
EARSHOT_DEFAULTS(EarshotPart, earshot_part)
EARSHOT_API void earshot_bake_config_init(EarshotBakeConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotBakeConfig, earshot_bake_config)

/* `config` may be NULL. */
EARSHOT_API EarshotResult earshot_baker_create(const EarshotBakerConfig* config, EarshotBaker** baker,
                                               EarshotError* error);
EARSHOT_API void earshot_baker_destroy(EarshotBaker* baker);

/* A call that fails leaves the level and the settings as they were. */

/* The TOML of a settings file, in place of the last. `meshes` is passed over: the parts are the level. */
EARSHOT_API EarshotResult earshot_baker_set_settings(EarshotBaker* baker, const char* text,
                                                     EarshotError* error);

/* The bytes of a file that the settings name: a loudspeaker layout, or for `hrtf` an .earshot file whose HRTF
 * is to be copied. Hand it in before the settings. It takes the place of an earlier one of that name. */
EARSHOT_API EarshotResult earshot_baker_set_file(EarshotBaker* baker, const char* name, const void* bytes,
                                                 size_t size, EarshotError* error);

/* `id` may be NULL. */
EARSHOT_API EarshotResult earshot_baker_add(EarshotBaker* baker, const EarshotPart* part, EarshotPartId* id,
                                            EarshotError* error);
/* The part keeps its id, and the parts below it. Its new parent must be older than it. */
EARSHOT_API EarshotResult earshot_baker_replace(EarshotBaker* baker, EarshotPartId id,
                                                const EarshotPart* part, EarshotError* error);
/* With all the parts below it. */
EARSHOT_API EarshotResult earshot_baker_remove(EarshotBaker* baker, EarshotPartId id, EarshotError* error);
/* Removes every part. The tiles stay, so a level that is added again with a few changes bakes quickly. */
EARSHOT_API void earshot_baker_clear(EarshotBaker* baker);

/* With no parts, it bakes the gain tables, the HRTF and the sources alone. `config` may be NULL.
 *
 * It fails with EARSHOT_INVALID_ARGUMENT for a level that cannot be baked, EARSHOT_OUT_OF_MEMORY, or
 * EARSHOT_CANCELLED. The baker is fit for use afterwards, and keeps the tiles that it had finished. */
EARSHOT_API EarshotResult earshot_baker_bake(EarshotBaker* baker, const EarshotBakeConfig* config,
                                             EarshotBaked* baked, EarshotError* error);

/* From any thread: stops the bake that is running, or if there is none, the next one. */
EARSHOT_API void earshot_baker_cancel(EarshotBaker* baker);

/* Of the last bake, whether it failed or not; NULL after the last one. They last until the next bake. */
EARSHOT_API const char* earshot_baker_warning(const EarshotBaker* baker, uint32_t index);

/* The whole message of the last call that failed, which EarshotError may have cut short. */
EARSHOT_API const char* earshot_baker_message(const EarshotBaker* baker);

/* The bytes that the baker holds between bakes: parts, tiles and the last file. */
EARSHOT_API size_t earshot_baker_memory(const EarshotBaker* baker);

#ifdef __cplusplus
}
#endif

#endif
