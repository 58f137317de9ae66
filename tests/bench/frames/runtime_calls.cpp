#include "tests/bench/frames/runtime_calls.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include "tests/baker_support/workspace.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

/// With the flags of the default preset. Throws if a step fails.
void buildRelease(const std::filesystem::path& library) {
  const Workspace workspace;
  const std::vector<std::vector<std::string>> steps{
      {"git", "-C", sourcePath("."), "archive", "-o", workspace.path("source.tar"), kRelease},
      {"tar", "-xf", "source.tar"},
      {EARSHOT_CMAKE, "--preset", "runtime", "-B", "built", "-DEARSHOT_SHARED=ON",
       std::string("-DCMAKE_CXX_COMPILER=") + EARSHOT_CXX},
      {EARSHOT_CMAKE, "--build", "built", "--parallel", "2", "--target", "earshot_runtime"}};
  for (const std::vector<std::string>& step : steps) {
    const Outcome outcome = workspace.run(step);
    if (outcome.status != 0)
      throw std::runtime_error(step[0] + ": " + outcome.err.substr(0, outcome.err.find('\n')));
  }
  create_directories(library.parent_path());
  copy_file(workspace.path("built/runtime") / library.filename(), library);
}

}  // namespace

std::optional<RuntimeCalls> loadRelease() try {
  const std::filesystem::path file = std::filesystem::path(EARSHOT_PEER_DIR) / "libearshot.so";
  if (!exists(file)) buildRelease(file);
  void* library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
  if (!library) throw std::runtime_error("cannot load " + file.string());
  const auto bind = [&]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(dlsym(library, name));
    if (!function) throw std::runtime_error(fmt::format("{} lacks {}", file.string(), name));
  };
  RuntimeCalls calls;
  bind(calls.loadScene, "earshot_scene_load");
  bind(calls.destroyScene, "earshot_scene_destroy");
  bind(calls.createWorld, "earshot_world_create");
  bind(calls.destroyWorld, "earshot_world_destroy");
  bind(calls.addMover, "earshot_world_add");
  bind(calls.setOpenness, "earshot_world_set_openness");
  bind(calls.createSolver, "earshot_solver_create");
  bind(calls.destroySolver, "earshot_solver_destroy");
  bind(calls.query, "earshot_solver_query");
  bind(calls.createTracker, "earshot_tracker_create");
  bind(calls.destroyTracker, "earshot_tracker_destroy");
  bind(calls.setSource, "earshot_tracker_set_source");
  bind(calls.removeSource, "earshot_tracker_remove_source");
  bind(calls.setListener, "earshot_tracker_set_listener");
  bind(calls.update, "earshot_tracker_update");
  bind(calls.get, "earshot_tracker_get");
  return calls;
} catch (const std::exception& fault) {
  fmt::print("The release {} is left out, as it cannot be built from the history here ({})\n", kRelease,
             fault.what());
  return {};
}

}  // namespace earshot
