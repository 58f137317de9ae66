#pragma once

#include <map>

#include "baker/tools/render/scenario.h"
#include "baker/tools/render/wav_format.h"
#include "earshot/renderer.hpp"

namespace earshot {

/// What a --layout value asks for: "binaural", "ambix" with an optional order, or a baked layout.
class RenderTarget {
 public:
  /// Throws api::Error if the scene lacks it.
  RenderTarget(const api::Scene& scene, const std::string& name, const Scenario& scenario);

  /// With the output's fields filled in.
  const EarshotRendererConfig& config() const { return config_; }
  const WavChannels& channels() const { return channels_; }
  /// With the zone that is excluded at that time. Null unless the target is loudspeakers.
  const EarshotPanner* pannerAt(double time) const;

 private:
  EarshotRendererConfig config_ = earshot_renderer_config();
  WavChannels channels_;
  std::map<std::string, api::Panner> panners_;  ///< By zone.
  std::vector<ScenarioZone> zones_;
};

}  // namespace earshot
