#pragma once

#include <functional>

#include "earshot/renderer.hpp"
#include "tests/support/audio_scene.h"
#include "tests/support/signals.h"

namespace earshot {

/// A straight arrival from these angles.
inline EarshotArrival arrivalFrom(double azimuth, double elevation = 0, double distance = 2,
                                  uint32_t id = 0) {
  EarshotArrival arrival = earshot_arrival_direct(earshot_from_spherical({azimuth, elevation, distance}));
  arrival.id = id;
  return arrival;
}

/// A renderer with one source. Its loudspeakers are the dome's.
struct RenderRig {
  static EarshotRendererConfig configFor(EarshotOutput kind) {
    static const api::Panner dome(audioScene(), "dome");
    EarshotRendererConfig config = earshot_renderer_config();
    config.output = kind;
    config.panner = dome.get();
    config.max_sources = 2;
    config.max_delay_distance = 100;
    return config;
  }

  explicit RenderRig(const EarshotRendererConfig& config, const api::Scene& scene = audioScene())
      : renderer(scene, config) {}
  explicit RenderRig(EarshotOutput kind) : RenderRig(configFor(kind)) {}

  bool set(const EarshotArrival& arrival) { return renderer.setSource(0, {&arrival, 1}, sound); }

  /// `beforeBlock` is given the block's first frame, and returns whether the source plays in it.
  void play(const Signal& input, size_t block = 480, const std::function<bool(size_t)>& beforeBlock = {}) {
    output.resize(input.size() * channels);
    for (size_t first = 0; first < input.size(); first += block) {
      const float* samples = !beforeBlock || beforeBlock(first) ? &input[first] : nullptr;
      renderer.process(
          {&samples, 1},
          std::span(output).subspan(first * channels, std::min(block, input.size() - first) * channels));
    }
  }

  /// By default without the first frames, in which the filters fill.
  Signal channel(size_t index, size_t first = 2400) const {
    return channelOf(output, channels, index, first);
  }

  /// Of all the channels together.
  double level() const {
    return levelOf(std::span(output).subspan(2400 * channels)) + 10 * std::log10(channels);
  }

  api::Renderer renderer;
  size_t channels = renderer.channelCount();
  EarshotSound sound = earshot_sound();
  Signal output;
};

}  // namespace earshot
