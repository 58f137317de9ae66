#pragma once

#include "runtime/sound/panning/panner.h"
#include "runtime/sound/rendering/bus_bank.h"

namespace earshot {

/// Frames, for the left and the right ear.
using EarDelays = std::array<float, 2>;

/// What differs between outputs. Each has two ways in. Loudspeakers, real or virtual, play what has size or
/// is diffuse. Points go to buses of the output's own, if it has any, and are sharper there.
class OutputStage {
 public:
  struct Shape {
    size_t channels = 0;
    size_t pointBuses = 0, pointPast = 0;
    size_t feedPast = 0;  ///< Frames of past that addFeeds() reads.
    /// Above 0, half of the point buses are for each ear, which hears a voice at most so many frames late.
    size_t earPast = 0;
    size_t latency = 0;
    /// How far the loudspeakers' signals add in amplitude (1), not in power (0).
    double coherence = 0;
  };

  virtual ~OutputStage() = default;

  const Shape& shape() const { return shape_; }
  virtual const Panner& speakers() const = 0;

  /// The gains on the point buses. `headroom` is the most that an ear's nearness may add.
  virtual void aimPoint(const Subtense& /*source*/, double /*headroom*/, std::span<float> /*gains*/,
                        EarDelays& /*delays*/) const {}
  /// For an output with point buses: a channel's power when sound of unit power comes from all round.
  virtual float diffusePower(size_t /*channel*/) const { return 0; }
  virtual void addPoints(const Kernels& /*kernels*/, BusBank& /*points*/, BusBank& /*out*/) const {}
  virtual void addFeeds(const Kernels& kernels, BusBank& feeds, std::span<Quantum> out) const = 0;

 protected:
  Shape shape_;
};

class SpeakerOutput final : public OutputStage {
 public:
  explicit SpeakerOutput(const Panner& panner) : panner_(panner) {
    shape_.channels = panner.layout().speakers.size();
  }

  const Panner& speakers() const override { return panner_; }

  void addFeeds(const Kernels& /*kernels*/, BusBank& feeds, std::span<Quantum> out) const override {
    for (size_t i = 0; i < out.size(); ++i) std::copy_n(feeds.bus(i), kQuantum, out[i].begin());
  }

 private:
  const Panner& panner_;
};

}  // namespace earshot
