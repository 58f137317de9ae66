#pragma once

#include <string>

#include "baker/tools/render/wav_format.h"
#include "earshot/reverb.hpp"

namespace earshot {

struct ImpulseRequest {
  Vec3 listener, source;
  double yaw = 0;      ///< Degrees.
  std::string layout;  ///< As for a RenderTarget, or "mono".
  int sampleRate = 48000;
  bool hasArrivals = true;       ///< Without them it holds the reverb alone.
  bool hasTravelTime = false;    ///< Without it, it starts at the first arrival.
  std::optional<double> length;  ///< Seconds. Unset: until the reverb has fallen by 72 dB.
};

struct Impulse {
  WavChannels channels;
  std::vector<float> frames;  ///< Interleaved, in the file's order. The direct sound at 1 m is 1.
  EarshotReverb reverb{};
};

/// What the renderer makes of a click. Throws api::Error if the scene lacks what the layout needs.
Impulse renderImpulse(const api::Scene& scene, const api::World& world, const ImpulseRequest& request);

}  // namespace earshot
