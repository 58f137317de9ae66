#include "runtime/api/reverb_config.h"
#include "runtime/api/scene_handle.h"
#include "runtime/reverb/reverb_solver.h"

using namespace earshot;

struct EarshotReverbSolver : HandleBase {
  EarshotReverbSolver(const EarshotAllocator& allocator, const EarshotScene& of, const Bands& air)
      : HandleBase(allocator), scene(of) {
    if (ReverbModel::isIn(of.scene)) solver.emplace(of.scene, air, &memory);
  }

  const EarshotScene& scene;
  std::optional<ReverbSolver> solver;
};

namespace {

/// Null if the question can be asked.
const char* faultOfReverbQuestion(const EarshotReverbSolver* solver, const EarshotWorld* world, Vec3 listener,
                                  Vec3 source, const void* answer) {
  if (!solver || !answer) return "a reverb query needs a solver and a place for the answer";
  if (!isFinite(listener) || !isFinite(source)) return "a position is not finite";
  return worldOf(solver->scene, world) ? nullptr : kWrongWorld;
}

}  // namespace

void earshot_reverb_config_init(EarshotReverbConfig* into, size_t size) {
  deliverDefaults({.temperature = 20, .humidity = 50}, into, size);
}

int32_t earshot_scene_has_reverb(const EarshotScene* scene) {
  return scene && ReverbModel::isIn(scene->scene);
}

EarshotResult earshot_reverb_solver_create(const EarshotScene* scene, const EarshotReverbConfig* config,
                                           EarshotReverbSolver** solver, EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(scene && solver, "earshot_reverb_solver_create needs a scene and a place for the solver");
    const EarshotReverbConfig whole = withDefaults(config, earshot_reverb_config());
    *solver = nullptr;
    *solver = createHandle<EarshotReverbSolver>(whole.allocator, *scene, airOfConfig(whole));
  });
}

void earshot_reverb_solver_destroy(EarshotReverbSolver* solver) { destroyHandle(solver); }

EarshotResult earshot_reverb_solver_query(EarshotReverbSolver* solver, const EarshotWorld* world,
                                          EarshotVec3 listener, EarshotVec3 source, EarshotReverb* reverb,
                                          EarshotError* error) {
  if (const char* fault = faultOfReverbQuestion(solver, world, fromC(listener), fromC(source), reverb))
    return fail(error, EARSHOT_INVALID_ARGUMENT, fault);
  *reverb = solver->solver
                ? solver->solver->hear(*worldOf(solver->scene, world), fromC(listener), fromC(source))
                : kNoReverb;
  return EARSHOT_OK;
}

EarshotResult earshot_reverb_solver_outdoors(EarshotReverbSolver* solver, const EarshotWorld* world,
                                             EarshotVec3 listener, float* outdoors, EarshotError* error) {
  if (const char* fault = faultOfReverbQuestion(solver, world, fromC(listener), {}, outdoors))
    return fail(error, EARSHOT_INVALID_ARGUMENT, fault);
  *outdoors = solver->solver ? solver->solver->outdoors(*worldOf(solver->scene, world), fromC(listener)) : 0;
  return EARSHOT_OK;
}

size_t earshot_reverb_solver_memory(const EarshotReverbSolver* solver) { return handleBytes(solver); }
