#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"

using namespace earshot;

void earshot_scene_config_init(EarshotSceneConfig* into, size_t size) { deliverDefaults({}, into, size); }

EarshotResult earshot_scene_load(const void* bytes, size_t size, const EarshotSceneConfig* config,
                                 EarshotScene** scene, EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(scene && (bytes || size == 0),
                    "earshot_scene_load needs bytes and a place for the scene");
    *scene = nullptr;
    *scene = createHandle<EarshotScene>(withDefaults(config, earshot_scene_config()).allocator,
                                        ByteSpan(static_cast<const uint8_t*>(bytes), size));
  });
}

void earshot_scene_destroy(EarshotScene* scene) { destroyHandle(scene); }

EarshotResult earshot_scene_info(const EarshotScene* scene, EarshotSceneInfo* info) {
  if (!scene || !isSized(info)) return EARSHOT_INVALID_ARGUMENT;
  EarshotSceneInfo filled{};
  if (scene->scene.hasLevel()) {
    const LevelInfo& level = scene->scene.level();
    filled.has_level = 1;
    filled.has_voxels = scene->scene.hasVoxels();
    filled.voxel_size = level.voxelSize;
    filled.low = toC(level.low.as<double>() * level.voxelSize);
    filled.high = toC((level.high + Int3{1, 1, 1}).as<double>() * level.voxelSize);
    filled.storey_count = static_cast<uint32_t>(level.storeys.size());
    filled.material_count = static_cast<uint32_t>(level.materials.size());
    filled.mover_count = static_cast<uint32_t>(scene->scene.movers().size());
  }
  deliver(filled, info);
  return EARSHOT_OK;
}

const char* earshot_scene_material_name(const EarshotScene* scene, uint32_t material) {
  if (!scene || !scene->scene.hasLevel() || material >= scene->scene.level().materials.size()) return nullptr;
  return scene->scene.level().materials[material].name.c_str();
}

size_t earshot_scene_memory(const EarshotScene* scene) { return handleBytes(scene); }
