#pragma once

#include "earshot/panner.hpp"
#include "earshot/renderer.h"

namespace earshot::api {

/// What the audio thread calls never throws: it returns false where C refuses an argument.
class Renderer : public Handle<EarshotRenderer, earshot_renderer_destroy> {
 public:
  explicit Renderer(const Scene& scene, const EarshotRendererConfig& config = earshot_renderer_config())
      : Handle(earshot_renderer_create, scene.get(), &config) {}

  uint32_t channelCount() const { return earshot_renderer_channel_count(get()); }
  uint32_t latency() const { return earshot_renderer_latency(get()); }
  size_t memory() const { return earshot_renderer_memory(get()); }

  bool setListener(const EarshotListener& listener) {
    return earshot_renderer_set_listener(get(), &listener, nullptr) == EARSHOT_OK;
  }

  bool setSource(uint32_t source, std::span<const EarshotArrival> arrivals,
                 EarshotSound sound = earshot_sound()) {
    sound.arrivals = arrivals.data();
    sound.arrival_count = static_cast<uint32_t>(arrivals.size());
    return earshot_renderer_set_source(get(), source, &sound, nullptr) == EARSHOT_OK;
  }

  /// Fills `output`, whose size gives the number of frames.
  bool process(std::span<const float* const> inputs, std::span<float> output) {
    return earshot_renderer_process(get(), inputs.data(), static_cast<uint32_t>(inputs.size()),
                                    static_cast<uint32_t>(output.size() / channelCount()),
                                    output.data()) == EARSHOT_OK;
  }
};

}  // namespace earshot::api
