#pragma once

#include "earshot/reverb.h"
#include "formats/level_info.h"

namespace earshot {

/// For a source that sends this share of an omnidirectional one's power.
inline void scaleReverb(EarshotReverb& reverb, const Bands& power) {
  for (int band = 0; band < kBandCount; ++band) {
    float& level = reverb.level_db[band];
    if (level > EARSHOT_REVERB_SILENT_DB && power[band] != 1)
      level = std::max(level + 10 * std::log10(std::max(power[band], 1e-30F)), EARSHOT_REVERB_SILENT_DB);
  }
}

}  // namespace earshot
