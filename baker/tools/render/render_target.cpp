#include "baker/tools/render/render_target.h"

#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"
#include "baker/input/layouts/layout_file.h"

namespace earshot {
namespace {

Layout layoutOfPanner(const api::Panner& panner) {
  Layout layout;
  for (uint32_t channel = 0; channel < panner.channelCount(); ++channel) {
    const EarshotLoudspeaker speaker = panner.loudspeaker(channel);
    layout.speakers.push_back({.label = speaker.label,
                               .azimuth = speaker.azimuth,
                               .elevation = speaker.elevation,
                               .lfe = speaker.is_lfe != 0});
  }
  return layout;
}

}  // namespace

RenderTarget::RenderTarget(const api::Scene& scene, const std::string& name, const Scenario& scenario) {
  const std::string folded = lowerCase(name);
  if (folded == "binaural") {
    channels_ = {0x3, {0, 1}};
    return;
  }
  if (folded.starts_with("ambix") && !namesLayoutFile(name)) {
    const std::string order = folded == "ambix" ? "3" : folded.substr(5);
    if (order != "1" && order != "2" && order != "3") throw UserError("AmbiX is ambix1, ambix2 or ambix3");
    config_.output = EARSHOT_OUTPUT_AMBIX;
    config_.ambix_order = order[0] - '0';
    channels_ = plainWavChannels((config_.ambix_order + 1) * (config_.ambix_order + 1));
    return;
  }
  const std::string layout = bakedLayoutName(name);
  EarshotPannerConfig panning = scenario.panning;
  panning.layout = layout.c_str();
  config_.output = EARSHOT_OUTPUT_LOUDSPEAKERS;
  config_.panner = panners_.try_emplace("", scene, panning).first->second.get();
  channels_ = wavChannelsOf(layoutOfPanner(panners_.at("")));
  zones_ = scenario.zones;
  for (const ScenarioZone& zone : zones_) {
    panning.baked_zone = zone.name.text.c_str();
    try {
      panners_.try_emplace(zone.name.text, scene, panning);
    } catch (const api::Error& fault) {
      throw UserError(zone.name.where + ": " + fault.what());
    }
  }
}

const EarshotPanner* RenderTarget::pannerAt(double time) const {
  const auto next = std::ranges::upper_bound(zones_, time, {}, &ScenarioZone::time);
  return next == zones_.begin() ? config_.panner : panners_.at(next[-1].name.text).get();
}

}  // namespace earshot
