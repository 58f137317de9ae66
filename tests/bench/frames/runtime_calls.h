#pragma once

#include <optional>

#include "earshot/tracker.h"

namespace earshot {

constexpr const char* kRelease = "922effc";

/// The part of the C API that the benchmark times, so that one script can drive two builds.
struct RuntimeCalls {
  decltype(&earshot_scene_load) loadScene = earshot_scene_load;
  decltype(&earshot_scene_destroy) destroyScene = earshot_scene_destroy;
  decltype(&earshot_world_create) createWorld = earshot_world_create;
  decltype(&earshot_world_destroy) destroyWorld = earshot_world_destroy;
  decltype(&earshot_world_add) addMover = earshot_world_add;
  decltype(&earshot_world_set_openness) setOpenness = earshot_world_set_openness;
  decltype(&earshot_solver_create) createSolver = earshot_solver_create;
  decltype(&earshot_solver_destroy) destroySolver = earshot_solver_destroy;
  decltype(&earshot_solver_query) query = earshot_solver_query;
  decltype(&earshot_tracker_create) createTracker = earshot_tracker_create;
  decltype(&earshot_tracker_destroy) destroyTracker = earshot_tracker_destroy;
  decltype(&earshot_tracker_set_source) setSource = earshot_tracker_set_source;
  decltype(&earshot_tracker_remove_source) removeSource = earshot_tracker_remove_source;
  decltype(&earshot_tracker_set_listener) setListener = earshot_tracker_set_listener;
  decltype(&earshot_tracker_update) update = earshot_tracker_update;
  decltype(&earshot_tracker_get) get = earshot_tracker_get;
};

/// Builds the release's runtime from the project's history, once, and loads it. If it cannot, it says why.
std::optional<RuntimeCalls> loadRelease();

}  // namespace earshot
