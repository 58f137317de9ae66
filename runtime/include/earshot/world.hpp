#pragma once

#include "earshot/scene.hpp"
#include "earshot/world.h"

namespace earshot::api {

class World : public Handle<EarshotWorld, earshot_world_destroy> {
 public:
  explicit World(const Scene& scene, const EarshotWorldConfig& config = earshot_world_config())
      : Handle(earshot_world_create, scene.get(), &config) {}

  EarshotMoverId find(const char* name) const {
    EarshotMoverId mover = 0;
    call(earshot_world_find, get(), name, &mover);
    return mover;
  }

  EarshotMoverInfo info(EarshotMoverId mover) const {
    EarshotMoverInfo filled{};
    filled.struct_size = sizeof filled;
    call(earshot_world_mover_info, get(), mover, &filled);
    return filled;
  }

  EarshotMoverId add(const EarshotMoverConfig& config) {
    EarshotMoverId mover = 0;
    call(earshot_world_add, get(), &config, &mover);
    return mover;
  }

  void remove(EarshotMoverId mover) { call(earshot_world_remove, get(), mover); }
  void place(EarshotMoverId mover, const EarshotPlacement& placement) {
    call(earshot_world_place, get(), mover, &placement);
  }
  void setOpenness(EarshotMoverId mover, float openness) {
    call(earshot_world_set_openness, get(), mover, openness);
  }
  void followStream() { call(earshot_world_follow_stream, get()); }
};

}  // namespace earshot::api
