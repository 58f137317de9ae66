#pragma once

#include "earshot/scene.hpp"
#include "earshot/solver.h"
#include "earshot/world.hpp"

namespace earshot::api {

/// "omni", "cardioid", "voice" or "loudspeaker".
inline EarshotDirectivity directivityPreset(const char* name) {
  EarshotDirectivity directivity = earshot_directivity();
  call(earshot_directivity_preset, name, &directivity);
  return directivity;
}

class Solver : public Handle<EarshotSolver, earshot_solver_destroy> {
 public:
  explicit Solver(const Scene& scene, const EarshotSolverConfig& config = earshot_solver_config())
      : Handle(earshot_solver_create, scene.get(), &config) {}

  void configure(const EarshotSolverConfig& config) { call(earshot_solver_configure, get(), &config); }

  EarshotPath query(EarshotVec3 listener, EarshotVec3 source, const World* world = nullptr) {
    EarshotPath path{};
    path.struct_size = sizeof path;
    call(earshot_solver_query, get(), world ? world->get() : nullptr, listener, source, &path);
    return path;
  }

  EarshotPath query(EarshotVec3 listener, EarshotVec3 source, EarshotVec3 forward,
                    const EarshotDirectivity& directivity, const World* world = nullptr) {
    EarshotPath path{};
    path.struct_size = sizeof path;
    call(earshot_solver_query_facing, get(), world ? world->get() : nullptr, listener, source, forward,
         &directivity, &path);
    return path;
  }
};

}  // namespace earshot::api
