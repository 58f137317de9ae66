#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <vector>

namespace earshot {

/// Audio at the output's rate, read from its start.
class SoundStream {
 public:
  virtual ~SoundStream() = default;

  virtual size_t channelCount() const = 0;
  /// For each channel, its place as a bit of WAV's channel mask, or -1 where that is not known.
  virtual std::vector<int> channelPlaces() const { return std::vector<int>(channelCount(), -1); }
  /// Fills `frames`, interleaved, and returns how many there were: fewer only at the end.
  virtual size_t read(std::span<float> frames) = 0;
};

/// Any file that libsndfile reads, such as WAV, FLAC or Ogg, at any rate. Throws UserError.
std::unique_ptr<SoundStream> openSoundFile(const std::filesystem::path& file, int sampleRate, bool loop);

}  // namespace earshot
