#include "tests/fuzz/use_scene.h"

#include <array>
#include <cstdio>
#include <cstdlib>

#include "earshot/catalog.h"
#include "earshot/level.h"
#include "earshot/renderer.h"
#include "earshot/reverb.h"
#include "earshot/stream.h"
#include "earshot/tracker.h"
#include "runtime/core/boundary.h"

namespace earshot {
namespace {

void requireFiniteAnswer(double value, const char* what) {
  if (std::isfinite(value)) return;
  std::fprintf(stderr, "%s is not finite\n", what);
  std::abort();
}

void requireFiniteArrival(const EarshotArrival& arrival) {
  requireFiniteAnswer(arrival.distance + arrival.weight + length(fromC(arrival.direction)), "an arrival");
  for (const float gain : arrival.gain) requireFiniteAnswer(gain, "an arrival's gain");
}

/// Spread through the level's bounds, and a little beyond.
EarshotVec3 pointInScene(const EarshotSceneInfo& info, int index) {
  const Vec3 steps{0.618, 0.414, 0.732};
  Vec3 point;
  for (int axis = 0; axis < 3; ++axis) {
    const double share = 1.1 * std::fmod((index + 1) * steps[axis], 1.0) - 0.05;
    point[axis] = std::lerp(fromC(info.low)[axis], fromC(info.high)[axis], share);
  }
  return toC(point);
}

template <class Config>
Config allocatingFrom(const EarshotAllocator& allocator, Config config) {
  config.allocator = allocator;
  return config;
}

EarshotSolverConfig smallSolver(const EarshotAllocator& allocator, EarshotMethod method) {
  EarshotSolverConfig config = allocatingFrom(allocator, earshot_solver_config());
  config.method = method;
  config.capacity = 1024;
  config.budget = 2000;
  return config;
}

void useSolver(const EarshotScene* scene, const EarshotWorld* world, const EarshotSceneInfo& info,
               const EarshotSolverConfig& config) {
  EarshotSolver* solver = nullptr;
  if (earshot_solver_create(scene, &config, &solver, nullptr) != EARSHOT_OK) return;
  for (int i = 0; i < 6; ++i) {
    EarshotPath path{.struct_size = sizeof path};
    earshot_solver_query(solver, world, pointInScene(info, i), pointInScene(info, i + 1), &path, nullptr);
    requireFiniteArrival(path.arrival);
    requireFiniteArrival(path.transmitted);
  }
  earshot_solver_destroy(solver);
}

void requireFiniteReverb(const EarshotReverb& reverb) {
  requireFiniteAnswer(length(fromC(reverb.from)) + reverb.delay_s, "a reverb's direction or delay");
  for (int band = 0; band < EARSHOT_BAND_COUNT; ++band)
    requireFiniteAnswer(reverb.level_db[band] + reverb.decay_s[band], "a reverb's level or decay");
}

void useReverb(const EarshotScene* scene, const EarshotWorld* world, const EarshotSceneInfo& info,
               const EarshotAllocator& allocator) {
  const EarshotReverbConfig config = allocatingFrom(allocator, earshot_reverb_config());
  EarshotReverbSolver* solver = nullptr;
  if (earshot_reverb_solver_create(scene, &config, &solver, nullptr) != EARSHOT_OK) return;
  EarshotReverb reverb{};
  earshot_reverb_solver_query(solver, world, pointInScene(info, 0), pointInScene(info, 1), &reverb, nullptr);
  requireFiniteReverb(reverb);
  float outdoors = 0;
  earshot_reverb_solver_outdoors(solver, world, pointInScene(info, 0), &outdoors, nullptr);
  requireFiniteAnswer(outdoors, "how far outdoors");
  earshot_reverb_solver_destroy(solver);
}

void useDebugView(const EarshotScene* scene, const EarshotWorld* world, const EarshotSceneInfo& info) {
  EarshotLevelDetails details{.struct_size = sizeof details};
  earshot_level_details(scene, &details, nullptr);
  EarshotGrid grid{};
  earshot_level_grid_around(scene, pointInScene(info, 0), 7 * info.voxel_size, 1, &grid, nullptr);
  std::array<uint8_t, 1000> cells{};
  earshot_level_voxels(scene, world, &grid, cells.data(), nullptr, cells.size(), nullptr);
  earshot_level_map(scene, world, 0, &grid, cells.data(), cells.size(), nullptr);
}

void useCatalog(const EarshotScene* scene, const EarshotAllocator& allocator) {
  const EarshotCatalogConfig config = allocatingFrom(allocator, earshot_catalog_config());
  EarshotCatalog* catalog = nullptr;
  earshot_catalog_create(scene, &config, &catalog, nullptr);
  earshot_catalog_destroy(catalog);
}

void useTracker(const EarshotScene* scene, EarshotWorld* world, const EarshotSceneInfo& info,
                const EarshotAllocator& allocator) {
  const EarshotSolverConfig solver = smallSolver(allocator, EARSHOT_METHOD_AUTO);
  EarshotTrackerConfig config = allocatingFrom(allocator, earshot_tracker_config());
  config.max_sources = 1;
  config.solver = &solver;
  EarshotTracker* tracker = nullptr;
  if (earshot_tracker_create(scene, world, &config, &tracker, nullptr) != EARSHOT_OK) return;
  earshot_tracker_add_reverb(tracker, nullptr, nullptr);
  earshot_tracker_set_listener(tracker, 0, pointInScene(info, 0), nullptr);
  earshot_tracker_set_source(tracker, 0, pointInScene(info, 1), 1, nullptr);
  for (const float openness : {0.0F, 0.5F}) {
    if (world) earshot_world_set_openness(world, 0, openness, nullptr);
    earshot_tracker_update(tracker, 0.01F, 0);
    EarshotTracked heard{.struct_size = sizeof heard};
    earshot_tracker_get(tracker, 0, 0, &heard, nullptr);
    for (uint32_t i = 0; i < heard.arrival_count; ++i) requireFiniteArrival(heard.arrivals[i]);
    EarshotReverb reverb{};
    earshot_tracker_get_reverb(tracker, 0, 0, &reverb, nullptr);
    requireFiniteReverb(reverb);
  }
  earshot_tracker_destroy(tracker);
}

void useLevel(const EarshotScene* scene, const EarshotSceneInfo& info, const EarshotAllocator& allocator) {
  useSolver(scene, nullptr, info, smallSolver(allocator, EARSHOT_METHOD_MAP));
  EarshotWorldConfig config = allocatingFrom(allocator, earshot_world_config());
  config.reserve = 1 << 19;
  EarshotWorld* world = nullptr;
  earshot_world_create(scene, &config, &world, nullptr);
  useTracker(scene, world, info, allocator);
  const EarshotPlacement swung{pointInScene(info, 2), {0, 0, 1}, 30, {}};
  if (world) earshot_world_place(world, 0, &swung, nullptr);
  useSolver(scene, world, info, smallSolver(allocator, EARSHOT_METHOD_AUTO));
  useReverb(scene, world, info, allocator);
  useDebugView(scene, world, info);
  earshot_world_destroy(world);
}

void useRenderer(const EarshotScene* scene, const EarshotPanner* panner, const EarshotAllocator& allocator) {
  EarshotRendererConfig config = allocatingFrom(allocator, earshot_renderer_config());
  config.output = panner ? EARSHOT_OUTPUT_LOUDSPEAKERS : EARSHOT_OUTPUT_BINAURAL;
  config.panner = panner;
  config.max_sources = 1;
  config.decorrelation = 0;
  EarshotRenderer* renderer = nullptr;
  if (earshot_renderer_create(scene, &config, &renderer, nullptr) != EARSHOT_OK) return;
  const EarshotArrival arrival = earshot_arrival_direct({1, 0.5, 0.3});
  EarshotSound sound = earshot_sound();
  sound.arrivals = &arrival;
  sound.arrival_count = 1;
  sound.width = 1;
  earshot_renderer_set_source(renderer, 0, &sound, nullptr);
  std::array<float, 256> input{};
  input.fill(0.5F);
  const float* inputs[] = {input.data()};
  std::array<float, input.size() * EARSHOT_MAX_CHANNELS> output{};
  earshot_renderer_process(renderer, inputs, 1, input.size(), output.data());
  for (size_t i = 0; i < input.size() * earshot_renderer_channel_count(renderer); ++i)
    requireFiniteAnswer(output[i], "a sample");
  earshot_renderer_destroy(renderer);
}

void usePanner(const EarshotScene* scene, const char* zone, const EarshotAllocator& allocator) {
  EarshotPannerConfig config = allocatingFrom(allocator, earshot_panner_config());
  config.layout = "5.1";
  config.baked_zone = zone;
  EarshotPanner* panner = nullptr;
  if (earshot_panner_create(scene, &config, &panner, nullptr) != EARSHOT_OK) return;
  std::array<float, EARSHOT_MAX_CHANNELS> gains{};
  for (const EarshotShape shape : {EARSHOT_SHAPE_BOX, EARSHOT_SHAPE_ELLIPSOID}) {
    earshot_panner_cube_gains(panner, {0.3, -0.6, 0.2}, {0.2, 0.4, 0.1}, shape, gains.data());
    for (const float gain : gains) requireFiniteAnswer(gain, "a gain in the cube");
    earshot_panner_world_gains(panner, {1, 1.2, 0}, 20, 10, shape, gains.data());
    for (const float gain : gains) requireFiniteAnswer(gain, "a gain in the world");
  }
  if (!zone) useRenderer(scene, panner, allocator);
  earshot_panner_destroy(panner);
}

void useExtent(const EarshotScene* scene, const char* name, const EarshotAllocator& allocator) {
  EarshotExtent* extent = nullptr;
  if (earshot_extent_load(scene, name, &allocator, &extent, nullptr) != EARSHOT_OK) return;
  requireFiniteAnswer(earshot_extent_gain(extent, {1, 2, 3}, 440, 0), "an extent's gain");
  std::array<EarshotExtentPart, 3> parts{};
  earshot_extent_parts(extent, {1, 2, 3}, earshot_extent_channel_count(extent) - 1, parts.size(),
                       parts.data());
  for (const EarshotExtentPart& part : parts)
    requireFiniteAnswer(part.distance + part.correction[0], "a part");
  earshot_extent_destroy(extent);
}

void useAsStream(ByteSpan file, const EarshotSceneInfo& info, const EarshotAllocator& allocator) {
  EarshotStreamConfig config = allocatingFrom(allocator, earshot_stream_config());
  config.user = &file;
  config.file_size = file.size();
  config.read = [](void* user, uint64_t offset, void* into, size_t size) -> size_t {
    const ByteSpan bytes = *static_cast<ByteSpan*>(user);
    if (offset > bytes.size() || size > bytes.size() - offset) std::abort();
    std::ranges::copy(bytes.subspan(offset, size), static_cast<uint8_t*>(into));
    return size;
  };
  EarshotScene* scene = nullptr;
  if (earshot_scene_open(&config, &scene, nullptr) != EARSHOT_OK) return;
  const EarshotVec3 listener = pointInScene(info, 0);
  earshot_scene_stream(scene, &listener, 1, 1, nullptr, nullptr);
  useSolver(scene, nullptr, info, smallSolver(allocator, EARSHOT_METHOD_AUTO));
  earshot_scene_stream(scene, &listener, 1, 8, nullptr, nullptr);
  earshot_scene_destroy(scene);
}

}  // namespace

EarshotResult loadAndUseScene(ByteSpan file, const EarshotAllocator& allocator) {
  const EarshotSceneConfig config = allocatingFrom(allocator, earshot_scene_config());
  EarshotScene* scene = nullptr;
  const EarshotResult loaded = earshot_scene_load(file.data(), file.size(), &config, &scene, nullptr);
  EarshotSceneInfo info{.struct_size = sizeof info};
  if (scene) earshot_scene_info(scene, &info);
  useAsStream(file, info, allocator);
  if (loaded != EARSHOT_OK) return loaded;
  useLevel(scene, info, allocator);
  useCatalog(scene, allocator);
  for (const char* zone : {static_cast<const char*>(nullptr), "rear"}) usePanner(scene, zone, allocator);
  for (const char* name : {"line", "area"}) useExtent(scene, name, allocator);
  useRenderer(scene, nullptr, allocator);
  earshot_scene_destroy(scene);
  return EARSHOT_OK;
}

}  // namespace earshot
