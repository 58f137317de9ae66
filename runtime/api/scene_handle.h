#pragma once

#include "earshot/scene.h"
#include "earshot/world.h"
#include "runtime/level/streaming/streamer.h"
#include "runtime/level/world/world.h"

struct EarshotScene : earshot::HandleBase {
  EarshotScene(const EarshotAllocator& allocator, earshot::ByteSpan file)
      : HandleBase(allocator), scene(file, &memory), atRest(scene, 0, 0, &memory) {}

  EarshotScene(const EarshotAllocator& allocator, const EarshotStreamConfig& config)
      : HandleBase(allocator, config.memory_cap - std::min(config.memory_cap, sizeof(EarshotScene))),
        reader(std::in_place, config, &memory),
        scene(reader->directory(), *reader, &memory),
        atRest(scene, 0, 0, &memory),
        streamer(std::in_place, scene, *reader, config.radius, &memory) {}

  std::optional<earshot::FileReader> reader;
  earshot::Scene scene;
  /// What a NULL world stands for.
  earshot::World atRest;
  std::optional<earshot::Streamer> streamer;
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
