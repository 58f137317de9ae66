// No file holds reverb yet, so every answer is none.
#include "earshot/reverb.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"

using namespace earshot;

struct EarshotReverbSolver : HandleBase {
  using HandleBase::HandleBase;
};

namespace {

constexpr EarshotReverb kNoReverbYet{
    .level_db = {EARSHOT_REVERB_SILENT_DB, EARSHOT_REVERB_SILENT_DB, EARSHOT_REVERB_SILENT_DB}};

}  // namespace

void earshot_reverb_config_init(EarshotReverbConfig* into, size_t size) {
  deliverDefaults({.temperature = 20, .humidity = 50}, into, size);
}

int32_t earshot_scene_has_reverb(const EarshotScene*) { return 0; }

EarshotResult earshot_reverb_solver_create(const EarshotScene*, const EarshotReverbConfig* config,
                                           EarshotReverbSolver** solver, EarshotError* error) {
  return guarded(error, [&] {
    *solver = createHandle<EarshotReverbSolver>(withDefaults(config, earshot_reverb_config()).allocator);
  });
}

void earshot_reverb_solver_destroy(EarshotReverbSolver* solver) { destroyHandle(solver); }

EarshotResult earshot_reverb_solver_query(EarshotReverbSolver*, const EarshotWorld*, EarshotVec3, EarshotVec3,
                                          EarshotReverb* reverb, EarshotError*) {
  *reverb = kNoReverbYet;
  return EARSHOT_OK;
}

EarshotResult earshot_reverb_solver_outdoors(EarshotReverbSolver*, const EarshotWorld*, EarshotVec3,
                                             float* outdoors, EarshotError*) {
  *outdoors = 0;
  return EARSHOT_OK;
}

size_t earshot_reverb_solver_memory(const EarshotReverbSolver* solver) { return handleBytes(solver); }

EarshotResult earshot_tracker_add_reverb(EarshotTracker*, const EarshotReverbConfig*, EarshotError*) {
  return EARSHOT_OK;
}

EarshotResult earshot_tracker_get_reverb(const EarshotTracker*, uint32_t, uint32_t, EarshotReverb* reverb,
                                         EarshotError*) {
  *reverb = kNoReverbYet;
  return EARSHOT_OK;
}

EarshotResult earshot_tracker_get_outdoors(const EarshotTracker*, uint32_t, float* outdoors, EarshotError*) {
  *outdoors = 0;
  return EARSHOT_OK;
}
