#pragma once

#include "earshot/scene.h"
#include "earshot/world.h"
#include "runtime/world/world.h"

struct EarshotScene : earshot::HandleBase {
  EarshotScene(const EarshotAllocator& allocator, earshot::ByteSpan file)
      : HandleBase(allocator), scene(file, &memory), atRest(scene, 0, 0, &memory) {}

  EarshotScene(const EarshotAllocator& allocator, std::span<const earshot::ChunkEntry> directory,
               earshot::ChunkSource& source)
      : HandleBase(allocator), scene(directory, source, &memory), atRest(scene, 0, 0, &memory) {}

  earshot::Scene scene;
  /// What a NULL world stands for.
  earshot::World atRest;
};

struct EarshotWorld : earshot::HandleBase {
  EarshotWorld(const EarshotAllocator& allocator, const earshot::Scene& scene,
               const EarshotWorldConfig& config)
      : HandleBase(allocator), world(scene, config.max_added_movers, config.reserve, &memory) {}

  earshot::World world;
};

namespace earshot {

/// Null if the world cannot be used with the scene.
inline const World* worldOf(const EarshotScene& scene, const EarshotWorld* world) {
  if (world) return &world->world.scene() == &scene.scene ? &world->world : nullptr;
  return scene.scene.columns().isStreamed() && !scene.scene.movers().empty() ? nullptr : &scene.atRest;
}

constexpr const char* kWrongWorld =
    "the world is of another scene, or is NULL though the scene is streamed and has movers";

}  // namespace earshot
