#pragma once

#include "formats/hrtf.h"
#include "runtime/sound/rendering/virtual_speakers.h"

namespace earshot {

/// Headphones. Every response is a delay and a weighted sum of shared filters, so a voice costs a delay and a
/// few gains for each ear, and the filters run once for all voices. Fading the gains fades the response
/// exactly.
class BinauralOutput final : public VirtualSpeakerOutput {
 public:
  BinauralOutput(Hrtf hrtf, double sampleRate, Memory* memory);

  void aimPoint(const Subtense& source, double headroom, std::span<float> gains,
                EarDelays& delays) const override;
  /// The baker equalises the two ears to 1 together.
  float diffusePower(size_t /*channel*/) const override { return 0.5F; }
  void addPoints(const Kernels& kernels, BusBank& points, BusBank& out) const override;
  void addFeeds(const Kernels& kernels, BusBank& feeds, std::span<Quantum> out) const override;

 private:
  void resampleFilters();
  void buildSpeakerResponses();
  /// Fills one ear's gains, and returns its delay in frames.
  float lookUp(int ear, Angles angles, float level, std::span<float> gains) const;

  Hrtf hrtf_;
  double sampleRate_;
  size_t filterCount_;
  Vector<float> filters_;           ///< At the output's rate: by filter, then shape_.pointPast taps.
  Vector<float> speakerResponses_;  ///< By virtual loudspeaker and ear, then shape_.feedPast taps.
};

}  // namespace earshot
