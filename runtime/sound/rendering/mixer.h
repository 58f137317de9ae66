#pragma once

#include "runtime/sound/panning/decorrelator.h"
#include "runtime/sound/rendering/output_stage.h"

namespace earshot {

/// The buses that voices add to, and their way to the output.
class Mixer {
 public:
  Mixer(const OutputStage& output, bool decorrelates, Memory* memory);

  BusBank points, direct, diffuse;

  /// Buses that go straight to the output's channels.
  BusBank& channels() { return points.count() > 0 ? renderedPoints_ : direct; }

  /// What is not diffuse is held back this long, to stay in step with what is.
  size_t latency() const { return decorrelators_.empty() ? 0 : EARSHOT_DECORRELATOR_DELAY; }

  /// Turns what the voices have added into a quantum for each channel, and clears the buses.
  void mixDown(const Kernels& kernels, std::span<Quantum> out);

 private:
  const OutputStage& output_;
  Vector<DecorrelatorTaps> decorrelators_;
  BusBank feeds_, renderedPoints_;
};

}  // namespace earshot
