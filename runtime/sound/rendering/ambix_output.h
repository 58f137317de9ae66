// Nachbar, Zotter, Deleflie and Sontacchi, "AmbiX: a suggested Ambisonics format" (2011).
#pragma once

#include "runtime/sound/rendering/virtual_speakers.h"

namespace earshot {

class AmbixOutput final : public VirtualSpeakerOutput {
 public:
  /// `order` is 1 to 3.
  AmbixOutput(size_t order, Memory* memory);

  void aimPoint(const Subtense& source, double headroom, std::span<float> gains,
                EarDelays& delays) const override;
  float diffusePower(size_t channel) const override;
  void addPoints(const Kernels& kernels, BusBank& points, BusBank& out) const override;
  void addFeeds(const Kernels& kernels, BusBank& feeds, std::span<Quantum> out) const override;

 private:
  std::array<std::array<float, 16>, kSpeakers.size()> speakerGains_;
};

}  // namespace earshot
