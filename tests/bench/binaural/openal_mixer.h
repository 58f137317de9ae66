#pragma once

#include <string>

#include <AL/al.h>
#include <AL/alc.h>

#include "tests/bench/binaural/workload.h"

namespace earshot {

/// OpenAL Soft's HRTF mixer on its loopback device, with a three-band filter on each source. The buffers have
/// the device's rate and Doppler is off, so nothing is resampled.
class OpenAlMixer {
 public:
  /// Throws if HRTF mixing cannot be had.
  explicit OpenAlMixer(std::span<const Signal> loops);
  ~OpenAlMixer();
  OpenAlMixer(const OpenAlMixer&) = delete;
  OpenAlMixer& operator=(const OpenAlMixer&) = delete;

  /// Its version, and the length of its filters.
  std::string description() const;
  void render(std::span<const EarshotArrival> arrivals, std::span<float> output);

 private:
  ALCdevice* device_;
  ALCcontext* context_ = nullptr;
  std::vector<ALuint> sources_, buffers_;
  ALuint filter_ = 0;
};

}  // namespace earshot
