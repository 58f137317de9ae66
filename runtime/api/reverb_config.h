#pragma once

#include "earshot/reverb.h"
#include "runtime/core/boundary.h"
#include "runtime/paths/propagation/loss_model.h"

namespace earshot {

/// The air's loss in dB a metre. Throws Failure.
inline Bands airOfConfig(const EarshotReverbConfig& config) {
  requireArgument(config.temperature >= -100 && config.temperature <= 100,
                  "temperature must be from -100 to 100");
  requireArgument(config.humidity >= 0 && config.humidity <= 100, "humidity must be from 0 to 100");
  Bands air{};
  for (int band = 0; band < kBandCount; ++band)
    air[band] =
        static_cast<float>(airAbsorption(kBandFrequencies[band], config.temperature, config.humidity));
  return air;
}

}  // namespace earshot
