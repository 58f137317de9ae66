#pragma once

#include "earshot/tracker.h"
#include "earshot/world.hpp"

namespace earshot::api {

class Tracker : public Handle<EarshotTracker, earshot_tracker_destroy> {
 public:
  explicit Tracker(const Scene& scene, const World* world = nullptr,
                   const EarshotTrackerConfig& config = earshot_tracker_config())
      : Handle(earshot_tracker_create, scene.get(), world ? world->get() : nullptr, &config) {}

  void setWorld(const World& world) { call(earshot_tracker_set_world, get(), world.get()); }

  void setSource(uint32_t source, EarshotVec3 position, float loudness = 1) {
    call(earshot_tracker_set_source, get(), source, position, loudness);
  }
  void setListener(uint32_t listener, EarshotVec3 position) {
    call(earshot_tracker_set_listener, get(), listener, position);
  }
  void setDirectivity(uint32_t source, const EarshotDirectivity& directivity) {
    call(earshot_tracker_set_directivity, get(), source, &directivity);
  }
  void setFacing(uint32_t source, EarshotVec3 forward) {
    call(earshot_tracker_set_facing, get(), source, forward);
  }
  void removeSource(uint32_t source) { earshot_tracker_remove_source(get(), source); }
  void removeListener(uint32_t listener) { earshot_tracker_remove_listener(get(), listener); }

  uint32_t update(float seconds, uint32_t budget = 0) {
    return earshot_tracker_update(get(), seconds, budget);
  }

  EarshotTracked tracked(uint32_t listener, uint32_t source) const {
    EarshotTracked filled{};
    filled.struct_size = sizeof filled;
    call(earshot_tracker_get, get(), listener, source, &filled);
    return filled;
  }
};

}  // namespace earshot::api
