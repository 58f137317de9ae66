// Sounds for trying a level out without any recordings. Each is a seamless loop, the same on every run.
#pragma once

#include <string>
#include <vector>

#include "baker/tools/render/sound_stream.h"

namespace earshot {

const std::vector<std::string>& synthNames();

struct SynthRequest {
  std::string name;        ///< One of synthNames().
  double frequency = 440;  ///< Of the tone.
  int sampleRate = 48000;
  size_t channels = 1;  ///< Noisy sounds differ in each.
  unsigned seed = 0;
  bool loop = true;
};

std::unique_ptr<SoundStream> openSynth(const SynthRequest& request);

}  // namespace earshot
