#pragma once

#include "baker/tools/render/performer.h"

namespace earshot {

/// Plays a scenario as a game would: a hundred updates a second, and a block of audio after each.
class Performance {
 public:
  /// Throws UserError for a fault of the scenario, and api::Error if the scene lacks what `layout` needs.
  Performance(const api::Scene& scene, const Scenario& scenario, const std::string& layout);

  const WavChannels& channels() const { return target_.channels(); }
  uint64_t frameCount() const { return frameCount_; }
  std::vector<std::string> warnings() const;

  /// The next frames, interleaved in the file's order and with the renderer's latency taken out; none at the
  /// end.
  std::span<const float> next();

 private:
  void update(double time);
  void renderBlock(size_t frames);

  const Scenario& scenario_;
  RenderTarget target_;
  std::vector<Performer> performers_;
  StageWorld world_;
  api::Renderer renderer_;
  uint64_t frameCount_, rendered_ = 0;
  std::vector<float> block_, ordered_;
};

}  // namespace earshot
