#pragma once

#include <filesystem>
#include <vector>

namespace earshot {

struct WavSound {
  size_t channels = 0;
  uint32_t sampleRate = 0;
  uint32_t channelMask = 0;
  std::vector<float> samples;  ///< Interleaved, finite, and at least one frame.
};

/// A WAV file of integers or floats. Throws UserError.
WavSound readWav(const std::filesystem::path& file);

}  // namespace earshot
