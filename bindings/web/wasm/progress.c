/* JavaScript cannot make a C function pointer, so this one leads to a function that it supplies. */
#include <emscripten.h>
#include <stdint.h>

__attribute__((import_name("earshot_web_progress"))) int32_t earshot_web_progress(const char* stage,
                                                                                  float done);

typedef int32_t (*Progress)(void* user, const char* stage, float done);

static int32_t report(void* user, const char* stage, float done) {
  (void)user;
  return earshot_web_progress(stage, done);
}

EMSCRIPTEN_KEEPALIVE Progress earshot_web_progress_function(void) { return report; }
