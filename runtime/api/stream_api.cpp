#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"

using namespace earshot;

void earshot_stream_config_init(EarshotStreamConfig* into, size_t size) {
  EarshotStreamConfig config{};
  config.memory_cap = size_t{32} << 20;
  config.radius = 112;
  deliverDefaults(config, into, size);
}

EarshotResult earshot_scene_open(const EarshotStreamConfig* config, EarshotScene** scene,
                                 EarshotError* error) {
  return guardedCreation(error, [&] {
    const EarshotStreamConfig whole = withDefaults(config, earshot_stream_config());
    requireArgument(whole.read && scene, "earshot_scene_open needs a reader and a place for the scene");
    requireArgument(whole.radius >= 0, "radius must not be negative");
    *scene = nullptr;
    *scene = createHandle<EarshotScene>(whole.allocator, whole);
  });
}

EarshotResult earshot_scene_stream(EarshotScene* scene, const EarshotVec3* listeners, uint32_t listener_count,
                                   uint32_t most_columns, EarshotStreamStatus* status, EarshotError* error) {
  return guarded(error, [&] {
    requireArgument(scene && scene->streamer, "the scene was not made by earshot_scene_open");
    requireArgument(listeners || listener_count == 0, "the listeners are NULL");
    requireArgument(!status || isSized(status), kUnsized);
    const std::span points(listeners, listener_count);
    for (const EarshotVec3 point : points)
      requireArgument(isFinite(fromC(point)), "a position is not finite");
    const EarshotStreamStatus now = scene->streamer->update(points, most_columns);
    if (status) deliver(now, status);
  });
}
