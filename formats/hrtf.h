// The HRTF chunk. See docs/format/hrtf-chunk.md.
#pragma once

#include "formats/container.h"

namespace earshot {

constexpr int kHrtfSampleRate = 48000;
constexpr int kMaxHrtfFilters = 32;
constexpr int kMaxHrtfTaps = 256;
/// Seconds.
constexpr float kLongestEarDelay = 255.0F / 4 / kHrtfSampleRate;

/// Head-related responses, each as a delay and a weighted sum of a few filters that all directions share.
/// Directions lie on a grid: azimuths from 0° leftward round the circle, elevations from -90° to 90°.
struct Hrtf {
  explicit Hrtf(Memory* memory = heapMemory())
      : credit(memory), filters(memory), delays(memory), weights(memory) {}

  String credit;
  float radius = 1;  ///< Metres from the head's centre to where the responses were measured.
  int azimuths = 0, elevations = 0;
  int taps = 0;
  Vector<float> filters;  ///< By filter, then tap.
  Vector<float> delays;   ///< Seconds, by response.
  Vector<float> weights;  ///< By response, then filter.

  int filterCount() const { return static_cast<int>(filters.size()) / taps; }
  size_t responseCount() const { return size_t{2} * elevations * azimuths; }
  /// The left ear is 0.
  size_t responseAt(int ear, int elevation, int azimuth) const {
    return (static_cast<size_t>(ear) * elevations + elevation) * azimuths + azimuth;
  }
};

/// Keeps 8 bits of each delay and weight.
Chunk encodeHrtf(const Hrtf& hrtf);
Hrtf decodeHrtf(ByteSpan payload, Memory* memory);

}  // namespace earshot
