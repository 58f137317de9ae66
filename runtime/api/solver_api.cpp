#include "runtime/api/facing.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"
#include "runtime/paths/propagation/path_finder.h"

using namespace earshot;

struct EarshotSolver : HandleBase {
  EarshotSolver(const EarshotAllocator& allocator, const EarshotScene& of, const EarshotSolverConfig& config)
      : HandleBase(allocator), scene(of), finder(of.scene, config, &memory) {}

  const EarshotScene& scene;
  PathFinder finder;
};

void earshot_solver_config_init(EarshotSolverConfig* into, size_t size) {
  EarshotSolverConfig config{};
  config.capacity = 65536;
  config.longest_path = 100;
  config.lowest_level = -200;
  config.diffraction_scale = 1;
  config.diffraction_cap = EARSHOT_CAP_OF_MODEL;
  config.temperature = 20;
  config.humidity = 50;
  deliverDefaults(config, into, size);
}

EarshotResult earshot_solver_create(const EarshotScene* scene, const EarshotSolverConfig* config,
                                    EarshotSolver** solver, EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(scene && solver, "earshot_solver_create needs a scene and a place for the solver");
    const EarshotSolverConfig whole = withDefaults(config, earshot_solver_config());
    *solver = nullptr;
    *solver = createHandle<EarshotSolver>(whole.allocator, *scene, whole);
  });
}

void earshot_solver_destroy(EarshotSolver* solver) { destroyHandle(solver); }

EarshotResult earshot_solver_configure(EarshotSolver* solver, const EarshotSolverConfig* config,
                                       EarshotError* error) {
  return guarded(error, [&] {
    requireArgument(solver, "earshot_solver_configure needs a solver");
    solver->finder.configure(withDefaults(config, earshot_solver_config()));
  });
}

EarshotResult earshot_solver_query(EarshotSolver* solver, const EarshotWorld* world, EarshotVec3 listener,
                                   EarshotVec3 source, EarshotPath* path, EarshotError* error) {
  return earshot_solver_query_facing(solver, world, listener, source, {}, nullptr, path, error);
}

EarshotResult earshot_solver_query_facing(EarshotSolver* solver, const EarshotWorld* world,
                                          EarshotVec3 listener, EarshotVec3 source, EarshotVec3 forward,
                                          const EarshotDirectivity* directivity, EarshotPath* path,
                                          EarshotError* error) {
  if (!solver) return fail(error, EARSHOT_INVALID_ARGUMENT, "earshot_solver_query needs a solver");
  if (!isSized(path)) return fail(error, EARSHOT_INVALID_ARGUMENT, kUnsized);
  if (!isFinite(fromC(listener)) || !isFinite(fromC(source)))
    return fail(error, EARSHOT_INVALID_ARGUMENT, "a position is not finite");
  const World* state = worldOf(solver->scene, world);
  if (!state) return fail(error, EARSHOT_INVALID_ARGUMENT, kWrongWorld);
  Facing facing;
  for (const char* fault : {setDirectivity(facing, directivity), setForward(facing, forward)}) {
    if (fault) return fail(error, EARSHOT_INVALID_ARGUMENT, fault);
  }
  EarshotPath found = solver->finder.find(*state, fromC(listener), fromC(source));
  finishArrivals(facing, found);
  if (found.wall_count > 0) applyFacing(facing, found.departures[found.arrival_count - 1], found.transmitted);
  if (found.point_count > 0 && facing.isSet()) {
    applyFacing(facing, found.departure, found.arrival);
    listAsLosses(facing.gainToward(fromC(found.departure)), found.directivity_loss);
  }
  deliver(found, path);
  return EARSHOT_OK;
}

size_t earshot_solver_memory(const EarshotSolver* solver) { return handleBytes(solver); }

const char* earshot_path_status_text(EarshotPathStatus status) {
  constexpr std::array kTexts{"direct", "diffracted", "blocked", "out_of_range", "undecided", "not_loaded"};
  return static_cast<size_t>(status) < kTexts.size() ? kTexts[status] : "unknown";
}
