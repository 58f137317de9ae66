#pragma once

#include <span>

#include "earshot/base.hpp"
#include "earshot/scene.h"

namespace earshot::api {

class Scene : public Handle<EarshotScene, earshot_scene_destroy> {
 public:
  explicit Scene(std::span<const uint8_t> file, const EarshotSceneConfig& config = earshot_scene_config())
      : Handle(earshot_scene_load, file.data(), file.size(), &config) {}

  EarshotSceneInfo info() const {
    EarshotSceneInfo filled{};
    filled.struct_size = sizeof filled;
    earshot_scene_info(get(), &filled);
    return filled;
  }

  size_t memory() const { return earshot_scene_memory(get()); }
};

}  // namespace earshot::api
