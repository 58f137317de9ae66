#include "runtime/sound/rendering/reverberation/gather_reverb.h"

#include <cassert>

#include "formats/level_info.h"

namespace earshot {

EarshotReverb gatherReverb(std::span<const EarshotExtentPart> parts, std::span<const EarshotReverb> reverbs) {
  assert(parts.size() == reverbs.size());
  std::array<double, kBandCount> powers{}, decays{};
  Vec3 pull;
  double total = 0, delay = 0;
  for (size_t i = 0; i < parts.size(); ++i) {
    const EarshotReverb& reverb = reverbs[i];
    for (int band = 0; band < kBandCount; ++band) {
      if (reverb.level_db[band] <= EARSHOT_REVERB_SILENT_DB) continue;
      const double correction = parts[i].correction[band];
      const double power = correction * correction * std::pow(10.0, reverb.level_db[band] / 10.0);
      powers[band] += power;
      decays[band] += power * reverb.decay_s[band];
      total += power;
      pull = pull + Vec3{reverb.from.x, reverb.from.y, reverb.from.z} * power;
      delay += power * reverb.delay_s;
    }
  }
  EarshotReverb joined{};
  for (int band = 0; band < kBandCount; ++band) {
    const double level = 10 * std::log10(powers[band] + 1e-30);
    const bool isHeard = level > EARSHOT_REVERB_SILENT_DB;
    joined.level_db[band] = isHeard ? static_cast<float>(level) : EARSHOT_REVERB_SILENT_DB;
    joined.decay_s[band] = isHeard ? static_cast<float>(decays[band] / powers[band]) : 0;
  }
  if (total > 0) {
    joined.from = {pull.x / total, pull.y / total, pull.z / total};
    joined.delay_s = static_cast<float>(delay / total);
  }
  return joined;
}

}  // namespace earshot
