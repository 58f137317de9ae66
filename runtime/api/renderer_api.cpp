#include "earshot/renderer.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"
#include "runtime/sound/panning/load_panner.h"
#include "runtime/sound/rendering/ambix_output.h"
#include "runtime/sound/rendering/binaural_output.h"
#include "runtime/sound/rendering/renderer.h"
#include "runtime/sound/sources/spread.h"

using namespace earshot;

namespace {

/// 1, and what rounding may add.
constexpr float kHeaviestArrival = 1.001F;

void checkRendererConfig(const EarshotRendererConfig& config) {
  requireArgument(isWithin(config.sample_rate, 16000, 192000), "sample_rate is outside 16,000 to 192,000");
  requireArgument(isWithin(config.max_sources, 1, 65536), "max_sources is outside 1 to 65,536");
  requireArgument(isWithin(config.speed_of_sound, 10, 1e5), "speed_of_sound is outside 10 to 100,000");
  requireArgument(isWithin(config.max_delay_distance / config.speed_of_sound, 0, 30),
                  "max_delay_distance is below 0, or more than 30 seconds away");
  requireArgument(isWithin(config.smoothing_time, 0.002F, 1), "smoothing_time is outside 0.002 to 1");
}

const char* findSoundFault(const EarshotSound& sound) {
  if (sound.arrival_count > (sound.arrivals ? EARSHOT_MAX_ARRIVALS : 0U)) return "arrival_count is too large";
  for (uint32_t i = 0; i < sound.arrival_count; ++i) {
    if (!isSound(sound.arrivals[i])) return "an arrival holds a number that is negative or not finite";
    if (sound.arrivals[i].weight > kHeaviestArrival) return "an arrival's weight is above 1";
    if (sound.spreads &&
        !(isWithin(sound.spreads[i].width, 0, 1e9) && isWithin(sound.spreads[i].height, 0, 1e9)))
      return "a spread is negative or not finite";
  }
  if (!isKnown(sound.shape, EARSHOT_SHAPE_ELLIPSOID) || !isKnown(sound.anchor, EARSHOT_ANCHOR_HEAD))
    return "the shape or the anchor is unknown";
  for (const float value : {sound.width, sound.height, sound.gain, sound.reference_distance}) {
    if (!isWithin(value, 0, 1e9)) return "a size, the gain or reference_distance is negative or not finite";
  }
  if (!isWithin(sound.min_distance, 1e-3F, 1e9)) return "min_distance is below 0.001";
  if (!isWithin(sound.diffuseness, 0, 1) || !isWithin(sound.lfe, 0, 1))
    return "diffuseness or lfe is outside 0 to 1";
  if (!isWithin(sound.reverb_gain, 0, 1e9)) return "reverb_gain is negative or not finite";
  return sound.reverb ? findReverbFault(*sound.reverb) : nullptr;
}

SoundState soundStateOf(const EarshotSound& sound) {
  SoundState state{sound, sound.reverb ? aimReverb(sound) : ReverbAim{},
                   sound.panner ? &sound.panner->panner : nullptr};
  for (uint32_t i = 0; i < sound.arrival_count; ++i) {
    const EarshotArrival& arrival = state.arrivals[i] = sound.arrivals[i];
    if (sound.spreads) {
      state.spreads[i] = narrowerOf(sound.spreads[i], openingSpread(arrival));
    } else if (sound.width > 0 || sound.height > 0) {
      state.spreads[i] = earshot_arrival_spread(&arrival, sound.width, sound.height);
    }
  }
  return state;
}

}  // namespace

struct EarshotRenderer : HandleBase {
  [[gnu::cold]] EarshotRenderer(const EarshotAllocator& allocator, const EarshotScene* scene,
                                const EarshotRendererConfig& config)
      : HandleBase(allocator),
        playsDelays(config.max_delay_distance > 0),
        renderer(makeOutput(scene, config), config, &memory) {}

  const OutputStage& makeOutput(const EarshotScene* scene, const EarshotRendererConfig& config) {
    if (config.output == EARSHOT_OUTPUT_LOUDSPEAKERS) {
      requireArgument(config.panner, "rendering for loudspeakers needs a panner");
      return speakers.emplace(config.panner->panner);
    }
    if (config.output == EARSHOT_OUTPUT_AMBIX) {
      requireArgument(isWithin(config.ambix_order, 1, 3), "ambix_order is outside 1 to 3");
      return ambix.emplace(config.ambix_order, &memory);
    }
    requireArgument(config.output == EARSHOT_OUTPUT_BINAURAL, "the output is unknown");
    requireArgument(scene, "rendering for headphones needs a scene");
    const std::span<const Chunk> hrtfs = scene->scene.chunks().ofType(kHrtfChunk);
    if (hrtfs.empty()) throw Failure(EARSHOT_NOT_FOUND, "it holds no HRTF; bake it again without --no-hrtf");
    return binaural.emplace(decodeHrtf(hrtfs[0].payload, &memory), config.sample_rate, &memory);
  }

  bool playsDelays;
  std::optional<SpeakerOutput> speakers;
  std::optional<AmbixOutput> ambix;
  std::optional<BinauralOutput> binaural;
  Renderer renderer;
};

void earshot_renderer_config_init(EarshotRendererConfig* into, size_t size) {
  deliverDefaults({.ambix_order = 3,
                   .sample_rate = 48000,
                   .max_sources = 256,
                   .speed_of_sound = 343,
                   .smoothing_time = 0.01F,
                   .decorrelation = 1},
                  into, size);
}

void earshot_listener_init(EarshotListener* into, size_t size) {
  deliverDefaults({.parallax = 1}, into, size);
}

void earshot_sound_init(EarshotSound* into, size_t size) {
  deliverDefaults(
      {.gain = 1, .reference_distance = 1, .min_distance = 0.1F, .auto_diffuse = 1, .reverb_gain = 1}, into,
      size);
}

EarshotResult earshot_renderer_create(const EarshotScene* scene, const EarshotRendererConfig* config,
                                      EarshotRenderer** renderer, EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(renderer, "renderer must not be NULL");
    *renderer = nullptr;
    const EarshotRendererConfig settings = withDefaults(config, earshot_renderer_config());
    checkRendererConfig(settings);
    *renderer = createHandle<EarshotRenderer>(settings.allocator, scene, settings);
  });
}

void earshot_renderer_destroy(EarshotRenderer* renderer) { destroyHandle(renderer); }

size_t earshot_renderer_memory(const EarshotRenderer* renderer) { return handleBytes(renderer); }

uint32_t earshot_renderer_channel_count(const EarshotRenderer* renderer) {
  return renderer ? static_cast<uint32_t>(renderer->renderer.channelCount()) : 0;
}

uint32_t earshot_renderer_latency(const EarshotRenderer* renderer) {
  return renderer ? static_cast<uint32_t>(renderer->renderer.latency()) : 0;
}

EarshotResult earshot_renderer_set_listener(EarshotRenderer* renderer, const EarshotListener* listener,
                                            EarshotError* error) {
  if (!renderer) return fail(error, EARSHOT_INVALID_ARGUMENT, "renderer must not be NULL");
  if (!isSized(listener)) return fail(error, EARSHOT_INVALID_ARGUMENT, kUnsized);
  const EarshotListener given = withDefaults(listener, earshot_listener());
  if (!isKnown(given.tracking, EARSHOT_TRACKING_OFF))
    return fail(error, EARSHOT_INVALID_ARGUMENT, "tracking is unknown");
  const bool tracks = given.tracking == EARSHOT_TRACKING_DEFAULT ? renderer->binaural.has_value()
                                                                 : given.tracking == EARSHOT_TRACKING_ON;
  ListenerState state{HeadFrame(given.orientation)};
  if (tracks) {
    state.head = {fromC(given.head.displacement) * given.parallax, HeadFrame(given.head.orientation),
                  given.keep_radius != 0};
  }
  if (!isFinite(state.body.right + state.head.frame.right) ||
      !isWithin(length(state.head.displacement), 0, 1e9)) {
    return fail(error, EARSHOT_INVALID_ARGUMENT, "the pose holds a number that is not finite");
  }
  renderer->renderer.setListener(state);
  return EARSHOT_OK;
}

EarshotResult earshot_renderer_set_source(EarshotRenderer* renderer, uint32_t source,
                                          const EarshotSound* sound, EarshotError* error) {
  const auto refuse = [&](const char* fault) { return fail(error, EARSHOT_INVALID_ARGUMENT, fault); };
  if (!renderer) return refuse("renderer must not be NULL");
  if (!isSized(sound)) return refuse(kUnsized);
  if (source >= renderer->renderer.sourceCount())
    return refuse("the source's number is not below max_sources");
  const EarshotSound given = withDefaults(sound, earshot_sound());
  if (const char* fault = findSoundFault(given)) return refuse(fault);
  if (given.delay && !renderer->playsDelays) return refuse("delay needs a max_delay_distance in the config");
  if (given.reverb && !renderer->renderer.playsReverb())
    return refuse("reverb needs reverb = 1 in the config");
  if (given.panner && (!renderer->speakers ||
                       earshot_panner_channel_count(given.panner) != renderer->renderer.channelCount())) {
    return refuse("the sound's panner is not for the renderer's layout");
  }
  renderer->renderer.setSource(source, soundStateOf(given));
  return EARSHOT_OK;
}

EarshotResult earshot_renderer_process(EarshotRenderer* renderer, const float* const* inputs,
                                       uint32_t input_count, uint32_t frames, float* output) {
  if (!renderer || (!output && frames > 0) || input_count > (inputs ? renderer->renderer.sourceCount() : 0)) {
    return EARSHOT_INVALID_ARGUMENT;
  }
  renderer->renderer.process({inputs, input_count}, frames, output);
  return EARSHOT_OK;
}
