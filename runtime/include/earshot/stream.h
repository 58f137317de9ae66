/* A streamed scene holds only the part of a level that lies round the listeners.
 *
 * One thread, never the audio thread, calls earshot_scene_stream(); others may query all the while. Paths
 * cross from tile to tile as if the whole level were there, and an answer that needs a missing tile says so.
 */
#ifndef EARSHOT_STREAM_H
#define EARSHOT_STREAM_H

#include "earshot/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotStreamConfig {
  uint32_t struct_size;
  EarshotAllocator allocator;
  /* Reads from the file, and returns how many bytes it got. It is called only by the two functions below. */
  size_t (*read)(void* user, uint64_t offset, void* into, size_t size);
  void* user;
  uint64_t file_size;
  size_t memory_cap; /* The scene never holds more bytes than this. Default 32 MiB. */
  float radius;      /* Metres round each listener. Default 112, which covers every path of up to 100 m. */
} EarshotStreamConfig;

typedef struct EarshotStreamStatus {
  uint32_t struct_size; /* Set it before the call. */
  uint32_t loaded;      /* Columns of tiles that are in memory. */
  uint32_t missing;     /* Columns within the radius that are not. */
  int32_t is_capped;    /* The missing ones are the farthest, and do not fit under the cap. */
} EarshotStreamStatus;

EARSHOT_API void earshot_stream_config_init(EarshotStreamConfig* into, size_t size);
EARSHOT_DEFAULTS(EarshotStreamConfig, earshot_stream_config)

/* Reads the file's directory and everything but its tiles. If the level has movers, queries need a world, on
 * which earshot_world_follow_stream() is called as tiles come and go. */
EARSHOT_API EarshotResult earshot_scene_open(const EarshotStreamConfig* config, EarshotScene** scene,
                                             EarshotError* error);

/* Loads up to `most_columns` missing columns (0: no limit), the nearest first, and drops the farthest when
 * the cap asks for it. It allocates, and before it frees a column it waits for the queries that are running.
 * `status` may be NULL. After a failure the scene still holds what it had loaded. */
EARSHOT_API EarshotResult earshot_scene_stream(EarshotScene* scene, const EarshotVec3* listeners,
                                               uint32_t listener_count, uint32_t most_columns,
                                               EarshotStreamStatus* status, EarshotError* error);

#ifdef __cplusplus
}
#endif

#endif
