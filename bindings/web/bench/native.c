/* The native side of the benchmark: the work of workload.ts, step for step, through the same C API.
 * It reads triangles.f32 and pairs.f64, writes each step's result to a file of the step's name, and prints
 * each step's least processor time over the repeats. usage: native REPEATS */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "earshot/bake.h"
#include "earshot/renderer.h"
#include "earshot/reverb.h"

enum { kSources = 32, kReverbPairs = 8, kFrames = 120, kBlocks = 375, kBlock = 128 };

typedef struct Pair {
  EarshotVec3 source, listener;
} Pair;

static float* vertices;
static Pair* pairs;
static size_t triangleCount, pairCount;
static EarshotScene* scene;
static EarshotTracker* tracker;
static EarshotError error;

static void check(EarshotResult result) {
  if (result == EARSHOT_OK) return;
  fprintf(stderr, "%s\n", error.message);
  exit(1);
}

static void* readAll(const char* name, size_t elementSize, size_t* count) {
  FILE* file = fopen(name, "rb");
  if (!file || fseek(file, 0, SEEK_END) != 0) exit(1);
  *count = (size_t)ftell(file) / elementSize;
  void* elements = malloc(*count * elementSize);
  rewind(file);
  if (!elements || fread(elements, elementSize, *count, file) != *count) exit(1);
  fclose(file);
  return elements;
}

static void bake(FILE* out) {
  EarshotBakerConfig config = earshot_baker_config();
  config.thread_count = 1;
  EarshotPart part = earshot_part();
  part.vertices = vertices;
  part.vertex_count = 3 * triangleCount;
  part.triangle_count = triangleCount;
  EarshotBaker* baker = NULL;
  EarshotBaked baked = {.struct_size = sizeof baked};
  check(earshot_baker_create(&config, &baker, &error));
  check(earshot_baker_add(baker, &part, NULL, &error));
  check(earshot_baker_bake(baker, NULL, &baked, &error));
  fwrite(baked.bytes, 1, baked.size, out);
  earshot_baker_destroy(baker);
}

static void paths(FILE* out) {
  EarshotSolver* solver = NULL;
  check(earshot_solver_create(scene, NULL, &solver, &error));
  for (size_t i = 0; i < pairCount; ++i) {
    EarshotPath path = {.struct_size = sizeof path};
    check(earshot_solver_query(solver, NULL, pairs[i].listener, pairs[i].source, &path, &error));
    fwrite(&path.arrival.distance, sizeof(float), 1, out);
    fwrite(path.level_db, sizeof path.level_db, 1, out);
  }
  earshot_solver_destroy(solver);
}

static void reverb(FILE* out) {
  EarshotReverbSolver* solver = NULL;
  check(earshot_reverb_solver_create(scene, NULL, &solver, &error));
  for (size_t i = 0; i < kReverbPairs; ++i) {
    EarshotReverb found;
    check(earshot_reverb_solver_query(solver, NULL, pairs[i].listener, pairs[i].source, &found, &error));
    fwrite(found.level_db, sizeof found.level_db, 1, out);
    fwrite(found.decay_s, sizeof found.decay_s, 1, out);
  }
  earshot_reverb_solver_destroy(solver);
}

static void readTracked(uint32_t source, EarshotTracked* tracked, EarshotReverb* tail) {
  tracked->struct_size = sizeof *tracked;
  check(earshot_tracker_get(tracker, 0, source, tracked, &error));
  check(earshot_tracker_get_reverb(tracker, 0, source, tail, &error));
}

static void track(FILE* out) {
  earshot_tracker_destroy(tracker);
  check(earshot_tracker_create(scene, NULL, NULL, &tracker, &error));
  check(earshot_tracker_add_reverb(tracker, NULL, &error));
  for (uint32_t i = 0; i < kSources; ++i)
    check(earshot_tracker_set_source(tracker, i, pairs[i].source, 1, &error));
  for (int frame = 0; frame < kFrames; ++frame) {
    EarshotVec3 listener = pairs[0].listener;
    listener.x += frame / 64.0;
    check(earshot_tracker_set_listener(tracker, 0, listener, &error));
    earshot_tracker_update(tracker, 1 / 64.0F, 0);
    for (uint32_t i = 0; i < kSources; ++i) {
      EarshotTracked tracked;
      EarshotReverb tail;
      readTracked(i, &tracked, &tail);
      fwrite(&tracked.level_db[1], sizeof(float), 1, out);
    }
  }
}

static void render(FILE* out) {
  EarshotRendererConfig config = earshot_renderer_config();
  config.max_sources = kSources;
  config.planar = config.reverb = 1;
  EarshotRenderer* renderer = NULL;
  check(earshot_renderer_create(scene, &config, &renderer, &error));
  float input[kBlock], output[2 * kBlock];
  const float* inputs[kSources];
  for (int i = 0; i < kBlock; ++i) input[i] = (float)(i * i % 61) / 64 - 0.5F;
  for (uint32_t i = 0; i < kSources; ++i) {
    EarshotTracked tracked;
    EarshotReverb tail;
    readTracked(i, &tracked, &tail);
    EarshotSound sound = earshot_sound();
    sound.arrivals = tracked.arrivals;
    sound.arrival_count = tracked.arrival_count;
    sound.reverb = &tail;
    check(earshot_renderer_set_source(renderer, i, &sound, &error));
    inputs[i] = input;
  }
  for (int block = 0; block < kBlocks; ++block) {
    EarshotListener listener = earshot_listener();
    listener.orientation.yaw = block / 4.0;
    if (block % 6 == 0) check(earshot_renderer_set_listener(renderer, &listener, &error));
    check(earshot_renderer_process(renderer, inputs, kSources, kBlock, output));
    fwrite(output, sizeof(float), kBlock, out);
  }
  earshot_renderer_destroy(renderer);
}

static void measure(const char* name, void (*step)(FILE*), long repeats) {
  double least = INFINITY;
  for (long i = 0; i < repeats; ++i) {
    FILE* out = fopen(name, "wb");
    if (!out) exit(1);
    const clock_t start = clock();
    step(out);
    least = fmin(least, (double)(clock() - start) / CLOCKS_PER_SEC);
    fclose(out);
  }
  printf("%s %.6f\n", name, least);
}

int main(int count, char** arguments) {
  const long repeats = count > 1 ? strtol(arguments[1], NULL, 10) : 1;
  vertices = readAll("triangles.f32", 9 * sizeof(float), &triangleCount);
  pairs = readAll("pairs.f64", sizeof(Pair), &pairCount);
  measure("bake", bake, repeats);
  size_t size = 0;
  void* file = readAll("bake", 1, &size);
  check(earshot_scene_load(file, size, NULL, &scene, &error));
  free(file);
  measure("paths", paths, repeats);
  measure("reverb", reverb, repeats);
  measure("track", track, repeats);
  measure("render", render, repeats);
  return 0;
}
