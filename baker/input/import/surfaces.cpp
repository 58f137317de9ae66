#include "baker/input/import/surfaces.h"

#include <algorithm>
#include <tuple>

namespace earshot {
namespace {

auto materialRank(const Material& material) {
  const Bands& bands = material.transmission;
  return std::tuple(material.occlusion, -(bands[0] + bands[1] + bands[2]), bands, material.absorption,
                    std::string_view(material.name));
}

}  // namespace

SurfaceTable::SurfaceTable(const BakeSettings& settings) : isAllGlobal_(settings.localSize == 0) {
  std::vector<Material> ofRule;
  for (const MaterialRule& rule : settings.materials) ofRule.push_back(rule.material);
  ofRule.push_back(settings.defaultMaterial);

  materials_.assign(ofRule.begin(), ofRule.end());
  std::ranges::sort(materials_, {}, materialRank);
  const auto same = [](const Material& a, const Material& b) { return materialRank(a) == materialRank(b); };
  materials_.erase(std::unique(materials_.begin(), materials_.end(), same), materials_.end());
  for (const Material& material : ofRule) {
    const auto found = std::ranges::lower_bound(materials_, materialRank(material), {}, materialRank);
    indexOfRule_.push_back(static_cast<uint16_t>(found - materials_.begin()));
  }
}

Surface SurfaceTable::surfaceFor(const NameVerdict& verdict) const {
  return {
      indexOfRule_[verdict.materialRule.value_or(verdict.chosenMaterial.value_or(indexOfRule_.size() - 1))],
      isAllGlobal_ ? Occluder::kGlobal
                   : verdict.occluder.value_or(verdict.chosenOccluder.value_or(Occluder::kJudged))};
}

}  // namespace earshot
