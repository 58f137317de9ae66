#include "earshot/panner.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"
#include "runtime/sound/panning/decorrelator.h"
#include "runtime/sound/panning/load_panner.h"

using namespace earshot;

namespace {

constexpr double kUnknownBedDistance = 10.23;

EarshotResult deliverGains(const Gains& gains, float* out) {
  std::ranges::transform(gains, out, [](double gain) { return static_cast<float>(gain); });
  return EARSHOT_OK;
}

EarshotResult refuseGains(const EarshotPanner* panner, float* out) {
  if (out) std::fill_n(out, earshot_panner_channel_count(panner), 0.0F);
  return EARSHOT_INVALID_ARGUMENT;
}

}  // namespace

void earshot_panner_config_init(EarshotPannerConfig* into, size_t size) {
  deliverDefaults({.layout = "stereo", .room_radius = 1}, into, size);
}

EarshotResult earshot_panner_create(const EarshotScene* scene, const EarshotPannerConfig* config,
                                    EarshotPanner** panner, EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(scene && panner, "scene and panner must not be NULL");
    *panner = nullptr;
    const EarshotPannerConfig settings = withDefaults(config, earshot_panner_config());
    *panner = createHandle<EarshotPanner>(settings.allocator, scene->scene.chunks(), settings);
  });
}

void earshot_panner_destroy(EarshotPanner* panner) { destroyHandle(panner); }

size_t earshot_panner_memory(const EarshotPanner* panner) { return handleBytes(panner); }

uint32_t earshot_panner_channel_count(const EarshotPanner* panner) {
  return panner ? static_cast<uint32_t>(panner->panner.layout().speakers.size()) : 0;
}

EarshotResult earshot_panner_loudspeaker(const EarshotPanner* panner, uint32_t channel,
                                         EarshotLoudspeaker* loudspeaker) {
  if (!isSized(loudspeaker) || channel >= earshot_panner_channel_count(panner))
    return EARSHOT_INVALID_ARGUMENT;
  const Loudspeaker& speaker = panner->panner.layout().speakers[channel];
  deliver({0, speaker.label.c_str(), speaker.azimuth, speaker.elevation, speaker.distance,
           toC(speaker.position), speaker.lfe, holdsChannel(panner->panner.excluded(), channel)},
          loudspeaker);
  return EARSHOT_OK;
}

EarshotResult earshot_panner_cube_gains(const EarshotPanner* panner, EarshotVec3 position, EarshotVec3 size,
                                        EarshotShape shape, float* gains) {
  if (!panner || !gains || !isKnown(shape, EARSHOT_SHAPE_ELLIPSOID) || !isFinite(fromC(position)) ||
      !isFinite(fromC(size)))
    return refuseGains(panner, gains);
  return deliverGains(panner->panner.inCube(fromC(position), fromC(size), shape), gains);
}

EarshotResult earshot_panner_world_gains(const EarshotPanner* panner, EarshotVec3 offset, float width,
                                         float height, EarshotShape shape, float* gains) {
  const double range = length(fromC(offset));
  if (!panner || !gains || !isKnown(shape, EARSHOT_SHAPE_ELLIPSOID) || !std::isfinite(range + width + height))
    return refuseGains(panner, gains);
  const Subtense source{unitOr(fromC(offset), kAhead), range, std::clamp(width, 0.0F, 360.0F),
                        std::clamp(height, 0.0F, 180.0F), shape};
  return deliverGains(panner->panner.inWorld(source), gains);
}

EarshotResult earshot_panner_decorrelator(const EarshotPanner* panner, uint32_t channel,
                                          float taps[EARSHOT_DECORRELATOR_TAPS]) {
  if (!taps || channel >= earshot_panner_channel_count(panner)) return EARSHOT_INVALID_ARGUMENT;
  std::ranges::copy(decorrelatorFor(panner->panner.layout(), channel), taps);
  return EARSHOT_OK;
}

double earshot_panner_bed_distance(const EarshotPanner* panner, const char* label) {
  if (!panner) return kUnknownBedDistance;
  double largest = 0;
  for (const Loudspeaker& speaker : panner->panner.layout().speakers) {
    if (label && sameName(speaker.label, label) && speaker.distance > 0) return speaker.distance;
    largest = std::max(largest, speaker.distance);
  }
  return largest > 0 ? largest : kUnknownBedDistance;
}
