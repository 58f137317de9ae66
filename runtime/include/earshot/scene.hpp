#pragma once

#include <span>

#include "earshot/base.hpp"
#include "earshot/stream.h"

namespace earshot::api {

class Scene : public Handle<EarshotScene, earshot_scene_destroy> {
 public:
  explicit Scene(std::span<const uint8_t> file, const EarshotSceneConfig& config = earshot_scene_config())
      : Handle(earshot_scene_load, file.data(), file.size(), &config) {}

  /// A streamed scene.
  explicit Scene(const EarshotStreamConfig& config) : Handle(earshot_scene_open, &config) {}

  EarshotStreamStatus stream(std::span<const EarshotVec3> listeners, uint32_t mostColumns = 0) {
    EarshotStreamStatus status{};
    status.struct_size = sizeof status;
    call(earshot_scene_stream, get(), listeners.data(), static_cast<uint32_t>(listeners.size()), mostColumns,
         &status);
    return status;
  }

  EarshotSceneInfo info() const {
    EarshotSceneInfo filled{};
    filled.struct_size = sizeof filled;
    earshot_scene_info(get(), &filled);
    return filled;
  }

  size_t memory() const { return earshot_scene_memory(get()); }
};

}  // namespace earshot::api
