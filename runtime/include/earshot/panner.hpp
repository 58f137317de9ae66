#pragma once

#include <array>

#include "earshot/panner.h"
#include "earshot/scene.hpp"

namespace earshot::api {

/// A gain for each channel, and 0 beyond the layout's last.
using ChannelGains = std::array<float, EARSHOT_MAX_CHANNELS>;

class Panner : public Handle<EarshotPanner, earshot_panner_destroy> {
 public:
  Panner(const Scene& scene, const EarshotPannerConfig& config)
      : Handle(earshot_panner_create, scene.get(), &config) {}
  Panner(const Scene& scene, const char* layout) : Panner(scene, configFor(layout)) {}

  static EarshotPannerConfig configFor(const char* layout) {
    EarshotPannerConfig config = earshot_panner_config();
    config.layout = layout;
    return config;
  }

  uint32_t channelCount() const { return earshot_panner_channel_count(get()); }

  EarshotLoudspeaker loudspeaker(uint32_t channel) const {
    EarshotLoudspeaker filled{};
    filled.struct_size = sizeof filled;
    earshot_panner_loudspeaker(get(), channel, &filled);
    return filled;
  }

  ChannelGains cubeGains(EarshotVec3 position, EarshotVec3 size = {},
                         EarshotShape shape = EARSHOT_SHAPE_BOX) const {
    ChannelGains gains{};
    earshot_panner_cube_gains(get(), position, size, shape, gains.data());
    return gains;
  }

  ChannelGains worldGains(EarshotVec3 offset, float width = 0, float height = 0,
                          EarshotShape shape = EARSHOT_SHAPE_BOX) const {
    ChannelGains gains{};
    earshot_panner_world_gains(get(), offset, width, height, shape, gains.data());
    return gains;
  }

  std::array<float, EARSHOT_DECORRELATOR_TAPS> decorrelator(uint32_t channel) const {
    std::array<float, EARSHOT_DECORRELATOR_TAPS> taps{};
    earshot_panner_decorrelator(get(), channel, taps.data());
    return taps;
  }

  double bedDistance(const char* label) const { return earshot_panner_bed_distance(get(), label); }
  size_t memory() const { return earshot_panner_memory(get()); }
};

}  // namespace earshot::api
