#include "runtime/api/facing.h"
#include "runtime/api/reverb_config.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"
#include "runtime/paths/tracking/tracker.h"
#include "runtime/reverb/reverb_tracker.h"
#include "runtime/reverb/scale_reverb.h"

using namespace earshot;

struct EarshotTracker : HandleBase {
  EarshotTracker(const EarshotAllocator& allocator, const World& world, const EarshotTrackerConfig& config)
      : HandleBase(allocator),
        tracker(world, config, withDefaults(config.solver, earshot_solver_config()), &memory),
        voices(config.max_sources, &memory) {}

  struct Voice {
    Facing facing;
    Bands power = kUnweakened;  ///< What its directivity sends.

    Bands powerSent() const { return facing.isSet() ? power : kUnweakened; }
  };

  Tracker tracker;
  Vector<Voice> voices;  ///< By source.
  bool wantsReverb = false;
  std::optional<ReverbTracker> reverb;   ///< If the scene has any, too.
  Vector<uint8_t> isListening{&memory};  ///< By listener: whether it has been through an update.
};

namespace {

constexpr const char* kNoSuchEnd = "the tracker has no source or listener of that number";

EarshotResult moveTrackedEnd(std::span<Tracker::End> ends, uint32_t index, EarshotVec3 position,
                             float loudness, EarshotError* error) {
  if (index >= ends.size()) return fail(error, EARSHOT_INVALID_ARGUMENT, kNoSuchEnd);
  if (!(length(fromC(position)) < 1e15) || !std::isfinite(loudness)) {
    return fail(error, EARSHOT_INVALID_ARGUMENT, "a position or a loudness is not finite");
  }
  ends[index].moveTo(fromC(position));
  ends[index].loudness = std::min(std::abs(loudness), 1e6F);
  return EARSHOT_OK;
}

/// Returns the work done. The paths keep three quarters of a budget, or half while an end is new or has
/// jumped.
uint64_t updateReverb(EarshotTracker& tracker, float seconds, uint32_t budget) {
  const auto placeOf = [](const Tracker::End& end) {
    return end.isActive ? std::optional(end.position) : std::nullopt;
  };
  const std::span<const Tracker::End> listeners = tracker.tracker.listeners(),
                                      sources = tracker.tracker.sources();
  for (size_t i = 0; i < tracker.isListening.size(); ++i) tracker.isListening[i] = listeners[i].isActive;
  if (!tracker.reverb) return 0;
  for (size_t i = 0; i < listeners.size(); ++i) tracker.reverb->setListener(i, placeOf(listeners[i]));
  for (size_t i = 0; i < sources.size(); ++i) tracker.reverb->setSource(i, placeOf(sources[i]));
  const auto most = budget > 0 ? std::optional(budget * kTicksPerWork / 2) : std::nullopt;
  return tracker.reverb->follow(seconds, most) / kTicksPerWork;
}

}  // namespace

void earshot_tracker_config_init(EarshotTrackerConfig* into, size_t size) {
  deliverDefaults({.max_sources = 256, .max_listeners = 1, .level_rate = 48, .turn_rate = 480}, into, size);
}

EarshotResult earshot_tracker_create(const EarshotScene* scene, const EarshotWorld* world,
                                     const EarshotTrackerConfig* config, EarshotTracker** tracker,
                                     EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(scene && tracker, "earshot_tracker_create needs a scene and a place for the tracker");
    const EarshotTrackerConfig whole = withDefaults(config, earshot_tracker_config());
    const uint64_t pairs = uint64_t{whole.max_sources} * whole.max_listeners;
    requireArgument(pairs > 0 && pairs <= 1U << 20,
                    "max_sources times max_listeners must be from 1 to 1048576");
    requireArgument(whole.level_rate > 0 && whole.turn_rate > 0, "level_rate and turn_rate must be above 0");
    const World* state = worldOf(*scene, world);
    requireArgument(state, kWrongWorld);
    *tracker = nullptr;
    *tracker = createHandle<EarshotTracker>(whole.allocator, *state, whole);
  });
}

void earshot_tracker_destroy(EarshotTracker* tracker) { destroyHandle(tracker); }

EarshotResult earshot_tracker_set_world(EarshotTracker* tracker, const EarshotWorld* world,
                                        EarshotError* error) {
  if (!tracker || !world || &world->world.scene() != &tracker->tracker.world().scene())
    return fail(error, EARSHOT_INVALID_ARGUMENT,
                "earshot_tracker_set_world needs a tracker and a world of its scene");
  tracker->tracker.setWorld(world->world);
  if (tracker->reverb) tracker->reverb->setWorld(world->world);
  return EARSHOT_OK;
}

EarshotResult earshot_tracker_set_source(EarshotTracker* tracker, uint32_t source, EarshotVec3 position,
                                         float loudness, EarshotError* error) {
  return moveTrackedEnd(tracker ? tracker->tracker.sources() : std::span<Tracker::End>(), source, position,
                        loudness, error);
}

EarshotResult earshot_tracker_set_listener(EarshotTracker* tracker, uint32_t listener, EarshotVec3 position,
                                           EarshotError* error) {
  return moveTrackedEnd(tracker ? tracker->tracker.listeners() : std::span<Tracker::End>(), listener,
                        position, 1, error);
}

EarshotResult earshot_tracker_set_directivity(EarshotTracker* tracker, uint32_t source,
                                              const EarshotDirectivity* directivity, EarshotError* error) {
  if (!tracker || source >= tracker->voices.size()) return fail(error, EARSHOT_INVALID_ARGUMENT, kNoSuchEnd);
  EarshotTracker::Voice& voice = tracker->voices[source];
  if (const char* fault = setDirectivity(voice.facing, directivity))
    return fail(error, EARSHOT_INVALID_ARGUMENT, fault);
  if (directivity) voice.power = powerSent(voice.facing.directivity);
  return EARSHOT_OK;
}

EarshotResult earshot_tracker_set_facing(EarshotTracker* tracker, uint32_t source, EarshotVec3 forward,
                                         EarshotError* error) {
  if (!tracker || source >= tracker->voices.size()) return fail(error, EARSHOT_INVALID_ARGUMENT, kNoSuchEnd);
  const char* fault = setForward(tracker->voices[source].facing, forward);
  return fault ? fail(error, EARSHOT_INVALID_ARGUMENT, fault) : EARSHOT_OK;
}

void earshot_tracker_remove_source(EarshotTracker* tracker, uint32_t source) {
  if (!tracker || source >= tracker->voices.size()) return;
  tracker->tracker.sources()[source].isActive = false;
  tracker->voices[source] = {};
  if (tracker->reverb) tracker->reverb->setSource(source, std::nullopt);
}

void earshot_tracker_remove_listener(EarshotTracker* tracker, uint32_t listener) {
  if (!tracker || listener >= tracker->tracker.listeners().size()) return;
  tracker->tracker.listeners()[listener].isActive = false;
  if (tracker->wantsReverb) tracker->isListening[listener] = false;
  if (tracker->reverb) tracker->reverb->setListener(listener, std::nullopt);
}

uint32_t earshot_tracker_update(EarshotTracker* tracker, float seconds, uint32_t budget) {
  if (!tracker) return 0;
  seconds = seconds > 0 ? std::min(seconds, 3600.0F) : 0;
  uint64_t work = updateReverb(*tracker, seconds, budget);
  work += tracker->tracker.update(seconds,
                                  budget > 0 ? budget - std::min<uint64_t>(work, budget - 1) : UINT64_MAX);
  if (tracker->reverb) {
    if (work < budget) work += tracker->reverb->catchUp((budget - work) * kTicksPerWork) / kTicksPerWork;
    tracker->reverb->glide(seconds);
  }
  return static_cast<uint32_t>(std::min<uint64_t>(work, UINT32_MAX));
}

EarshotResult earshot_tracker_get(const EarshotTracker* tracker, uint32_t listener, uint32_t source,
                                  EarshotTracked* tracked, EarshotError* error) {
  if (!tracker) return fail(error, EARSHOT_INVALID_ARGUMENT, "earshot_tracker_get needs a tracker");
  if (!isSized(tracked)) return fail(error, EARSHOT_INVALID_ARGUMENT, kUnsized);
  EarshotTracked filled{};
  if (!tracker->tracker.report(listener, source, filled))
    return fail(error, EARSHOT_NOT_FOUND, "that listener and source have not been through an update");
  finishArrivals(tracker->voices[source].facing, filled);
  deliver(filled, tracked);
  return EARSHOT_OK;
}

EarshotResult earshot_tracker_add_reverb(EarshotTracker* tracker, const EarshotReverbConfig* config,
                                         EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(tracker, "earshot_tracker_add_reverb needs a tracker");
    const Bands air = airOfConfig(withDefaults(config, earshot_reverb_config()));
    const size_t listeners = tracker->tracker.listeners().size();
    tracker->isListening.assign(listeners, 0);
    if (ReverbModel::isIn(tracker->tracker.world().scene()))
      tracker->reverb.emplace(tracker->tracker.world(), air, listeners, tracker->voices.size(),
                              &tracker->memory);
    tracker->wantsReverb = true;
  });
}

EarshotResult earshot_tracker_get_outdoors(const EarshotTracker* tracker, uint32_t listener, float* outdoors,
                                           EarshotError* error) {
  if (!tracker || !outdoors)
    return fail(error, EARSHOT_INVALID_ARGUMENT, "a tracker or a place for the answer is NULL");
  if (!tracker->wantsReverb) return fail(error, EARSHOT_NOT_FOUND, "call earshot_tracker_add_reverb first");
  if (listener >= tracker->isListening.size() || !tracker->isListening[listener])
    return fail(error, EARSHOT_NOT_FOUND, "that listener has not been through an update");
  *outdoors = tracker->reverb ? tracker->reverb->outdoors(listener) : 0;
  return EARSHOT_OK;
}

EarshotResult earshot_tracker_get_reverb(const EarshotTracker* tracker, uint32_t listener, uint32_t source,
                                         EarshotReverb* reverb, EarshotError* error) {
  float outdoors = 0;
  const EarshotResult result =
      earshot_tracker_get_outdoors(tracker, listener, reverb ? &outdoors : nullptr, error);
  if (result != EARSHOT_OK) return result;
  EarshotTracked paths{};
  if (!tracker->tracker.report(listener, source, paths))
    return fail(error, EARSHOT_NOT_FOUND, "that listener and source have not been through an update");
  *reverb = tracker->reverb ? tracker->reverb->heard(listener, source) : kNoReverb;
  scaleReverb(*reverb, tracker->voices[source].powerSent());
  return EARSHOT_OK;
}

size_t earshot_tracker_memory(const EarshotTracker* tracker) { return handleBytes(tracker); }
