#pragma once

#include "earshot/reverb.h"
#include "earshot/tracker.hpp"

namespace earshot::api {

class ReverbSolver : public Handle<EarshotReverbSolver, earshot_reverb_solver_destroy> {
 public:
  explicit ReverbSolver(const Scene& scene, const EarshotReverbConfig& config = earshot_reverb_config())
      : Handle(earshot_reverb_solver_create, scene.get(), &config) {}

  EarshotReverb query(EarshotVec3 listener, EarshotVec3 source, const World* world = nullptr) {
    EarshotReverb reverb{};
    call(earshot_reverb_solver_query, get(), world ? world->get() : nullptr, listener, source, &reverb);
    return reverb;
  }

  float outdoors(EarshotVec3 listener, const World* world = nullptr) {
    float share = 0;
    call(earshot_reverb_solver_outdoors, get(), world ? world->get() : nullptr, listener, &share);
    return share;
  }
};

inline void addReverb(Tracker& tracker, const EarshotReverbConfig& config = earshot_reverb_config()) {
  call(earshot_tracker_add_reverb, tracker.get(), &config);
}

inline EarshotReverb trackedReverb(const Tracker& tracker, uint32_t listener, uint32_t source) {
  EarshotReverb reverb{};
  call(earshot_tracker_get_reverb, tracker.get(), listener, source, &reverb);
  return reverb;
}

inline float trackedOutdoors(const Tracker& tracker, uint32_t listener) {
  float share = 0;
  call(earshot_tracker_get_outdoors, tracker.get(), listener, &share);
  return share;
}

}  // namespace earshot::api
