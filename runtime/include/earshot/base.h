/* What every part of the C API shares.
 *
 * Positions are metres, right-handed, Z up. Each object is made from a config: take the defaults from its
 * *_config() function, then change what you need. Only functions that create, load, stream or apply an update
 * allocate; none locks or touches a file. The library holds no global state.
 *
 * A struct that starts with `struct_size` may grow in a later release, and is refused while that is 0. Other
 * structs, and the EARSHOT_*_COUNT and EARSHOT_MAX_* numbers, never change. */
#ifndef EARSHOT_BASE_H
#define EARSHOT_BASE_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(EARSHOT_BUILDING_SHARED)
#define EARSHOT_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define EARSHOT_API __attribute__((visibility("default")))
#else
#define EARSHOT_API
#endif

/* Defines `Type name(void)`, which returns the defaults. It is inline, so that the size is the one that your
 * program was built with. From another language, call name_init() with the size of your struct. */
#define EARSHOT_DEFAULTS(Type, name)   \
  static inline Type name(void) {      \
    Type value;                        \
    name##_init(&value, sizeof value); \
    return value;                      \
  }

#ifdef __cplusplus
extern "C" {
#endif

/* Per-band values are for below 800 Hz, 800 Hz to 8 kHz, and above 8 kHz. */
#define EARSHOT_BAND_COUNT 3

typedef enum EarshotResult {
  EARSHOT_OK = 0,
  EARSHOT_INVALID_ARGUMENT = 1,
  EARSHOT_OUT_OF_MEMORY = 2,
  EARSHOT_DAMAGED_DATA = 3,
  EARSHOT_NEWER_FORMAT = 4,
  EARSHOT_NOT_FOUND = 5, /* The file does not hold what was asked for. */
  EARSHOT_FULL = 6,      /* A capacity that was set in a config is used up. */
  EARSHOT_READ_FAILED = 7,
  EARSHOT_CANCELLED = 8
} EarshotResult;

/* Filled in by a call that fails. Every function that takes one also takes NULL. */
typedef struct EarshotError {
  EarshotResult result;
  char message[256];
} EarshotError;

/* All NULL means the global heap. `allocate` returns NULL when it has no memory. */
typedef struct EarshotAllocator {
  void* (*allocate)(void* user, size_t size, size_t alignment);
  void (*release)(void* user, void* memory, size_t size, size_t alignment);
  void* user;
} EarshotAllocator;

typedef struct EarshotVec3 {
  double x, y, z;
} EarshotVec3;

/* "major.minor.patch" */
EARSHOT_API const char* earshot_version(void);

/* A short description, such as "out of memory". */
EARSHOT_API const char* earshot_result_text(EarshotResult result);

#ifdef __cplusplus
}
#endif

#endif
