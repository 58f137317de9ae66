/* An update, made by `earshot diff`, turns one .earshot file into another. Apply it to the file's bytes, then
 * load a new scene from the result. */
#ifndef EARSHOT_UPDATE_H
#define EARSHOT_UPDATE_H

#include "earshot/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EarshotUpdateInfo {
  uint32_t struct_size; /* Set it before the call. */
  /* The file that it applies to, and the one that it gives. A fingerprint is the 64-bit FNV-1a hash of a
   * file. */
  uint64_t base_size, base_fingerprint;
  uint64_t result_size, result_fingerprint;
  char base_name[256]; /* What the base was called when the update was made; for messages only. */
} EarshotUpdateInfo;

/* Checks an update's own checksum, and says what it is for. */
EARSHOT_API EarshotResult earshot_update_info(const void* update, size_t update_size, EarshotUpdateInfo* info,
                                              EarshotError* error);

/* Writes the result_size bytes of the changed file to `result`, which may be the memory of `base` itself.
 *
 * On any failure nothing is written: EARSHOT_INVALID_ARGUMENT for an update that is for another file,
 * EARSHOT_DAMAGED_DATA for a damaged one, EARSHOT_FULL if `capacity` is too small. While it runs it takes
 * about twice the result's size from `allocator`, which may be NULL. */
EARSHOT_API EarshotResult earshot_update_apply(const void* base, size_t base_size, const void* update,
                                               size_t update_size, void* result, size_t capacity,
                                               const EarshotAllocator* allocator, EarshotError* error);

#ifdef __cplusplus
}
#endif

#endif
