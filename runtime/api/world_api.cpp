#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"

using namespace earshot;

namespace {

uint16_t materialNamed(const LevelInfo& level, const char* name) {
  const auto found = !name && !level.materials.empty()
                         ? level.materials.end() - 1
                         : std::ranges::find_if(level.materials, [&](const Material& material) {
                             return name && material.name == name;
                           });
  if (found == level.materials.end())
    throw Failure(EARSHOT_NOT_FOUND, "the scene has no material \"%.100s\"", name ? name : "");
  return static_cast<uint16_t>(found - level.materials.begin());
}

EarshotMoverId addMover(World& world, const EarshotMoverConfig& config) {
  static_assert(sizeof(TriangleCorners) == 3 * sizeof(EarshotVec3));
  requireArgument(isKnown(config.role, EARSHOT_MOVER_HOLE), "unknown role");
  const bool isMesh = config.triangle_count > 0;
  const bool isHole = config.role == EARSHOT_MOVER_HOLE;
  requireArgument(!isMesh || (config.triangles && config.triangle_count <= kMaxMoverTriangles),
                  "a mesh has from 1 to 65536 triangles");
  requireArgument(!(isMesh && isHole), "a hole must be a box");
  const auto box = trianglesOfBox(fromC(config.low), fromC(config.high));
  const std::span<const TriangleCorners> triangles =
      isMesh ? std::span(reinterpret_cast<const TriangleCorners*>(config.triangles), config.triangle_count)
             : std::span<const TriangleCorners>(box);
  for (const TriangleCorners& triangle : triangles) {
    requireArgument(std::ranges::all_of(triangle, [](Vec3 corner) { return length(corner) < 1e12; }),
                    "a mover's corner is not finite");
  }
  const Occluder occluder = config.role == EARSHOT_MOVER_LOCAL ? Occluder::kLocal : Occluder::kGlobal;
  return world.add(triangles, {materialNamed(world.scene().level(), config.material), occluder}, isHole);
}

/// Runs `body` on a world that may be null.
template <class Handle, class Body>
EarshotResult withWorld(Handle* world, EarshotError* error, Body body) {
  return guarded(error, [&] {
    requireArgument(world, "the world is NULL");
    body(world->world);
  });
}

}  // namespace

void earshot_world_config_init(EarshotWorldConfig* into, size_t size) {
  deliverDefaults({.max_added_movers = 256, .reserve = size_t{8} << 20}, into, size);
}

void earshot_mover_config_init(EarshotMoverConfig* into, size_t size) { deliverDefaults({}, into, size); }

EarshotResult earshot_world_create(const EarshotScene* scene, const EarshotWorldConfig* config,
                                   EarshotWorld** world, EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(scene && world, "earshot_world_create needs a scene and a place for the world");
    const EarshotWorldConfig whole = withDefaults(config, earshot_world_config());
    requireArgument(whole.max_added_movers <= 1U << 20 && whole.reserve <= SIZE_MAX / 2,
                    "max_added_movers or reserve is too large");
    *world = nullptr;
    *world = createHandle<EarshotWorld>(whole.allocator, scene->scene, whole);
  });
}

void earshot_world_destroy(EarshotWorld* world) { destroyHandle(world); }

EarshotResult earshot_world_find(const EarshotWorld* world, const char* name, EarshotMoverId* mover,
                                 EarshotError* error) {
  return withWorld(world, error, [&](const World& state) {
    requireArgument(name && *name && mover, "earshot_world_find needs a name and a place for the id");
    const auto things = state.things();
    const auto found = std::ranges::find_if(
        things, [&](const MovingThing& thing) { return std::strcmp(thing.name, name) == 0; });
    if (found == things.end())
      throw Failure(EARSHOT_NOT_FOUND, "the level has no door or mover \"%.100s\"", name);
    *mover = found->id;
  });
}

EarshotResult earshot_world_mover_info(const EarshotWorld* world, EarshotMoverId mover,
                                       EarshotMoverInfo* info, EarshotError* error) {
  return withWorld(world, error, [&](const World& state) {
    requireArgument(isSized(info), kUnsized);
    const MovingThing& thing = state.thing(mover);
    deliver({0, thing.name, toC(thing.low), toC(thing.high), thing.state.openness}, info);
  });
}

EarshotResult earshot_world_add(EarshotWorld* world, const EarshotMoverConfig* config, EarshotMoverId* mover,
                                EarshotError* error) {
  return withWorld(world, error, [&](World& state) {
    requireArgument(config && mover, "earshot_world_add needs a config and a place for the id");
    if (!state.scene().hasVoxels()) throw Failure(EARSHOT_NOT_FOUND, "movers need a file with voxels");
    *mover = addMover(state, withDefaults(config, earshot_mover_config()));
  });
}

EarshotResult earshot_world_remove(EarshotWorld* world, EarshotMoverId mover, EarshotError* error) {
  return withWorld(world, error, [&](World& state) { state.remove(mover); });
}

EarshotResult earshot_world_place(EarshotWorld* world, EarshotMoverId mover,
                                  const EarshotPlacement* placement, EarshotError* error) {
  return withWorld(world, error, [&](World& state) {
    requireArgument(placement, "earshot_world_place needs a placement");
    const RigidMotion motion = RigidMotion::about(fromC(placement->pivot), fromC(placement->axis),
                                                  placement->angle, fromC(placement->translation));
    requireArgument(isFinite(motion.offset) && isFinite(fromC(placement->axis)),
                    "the placement is not finite");
    requireArgument(placement->angle == 0 || fromC(placement->axis) != Vec3{}, "a turn needs an axis");
    state.place(mover, motion);
  });
}

EarshotResult earshot_world_set_openness(EarshotWorld* world, EarshotMoverId mover, float openness,
                                         EarshotError* error) {
  return withWorld(world, error, [&](World& state) {
    requireArgument(isWithin(openness, 0, 1), "openness must be from 0 to 1");
    requireArgument(!state.thing(mover).isHole, "a hole has no openness: remove it to close it");
    state.setOpenness(mover, openness);
  });
}

EarshotResult earshot_world_follow_stream(EarshotWorld* world, EarshotError* error) {
  return withWorld(world, error, [](World& state) { state.followStream(); });
}

size_t earshot_world_memory(const EarshotWorld* world) { return handleBytes(world); }
