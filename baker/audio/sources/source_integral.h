#pragma once

#include <optional>

#include "runtime/sound/sources/distance_curve.h"

namespace earshot {

/// The true gain on the perpendicular through the middle of a line or a rectangle, by numerical integration:
/// of power, or of the pressure with its phase if the source is coherent at a frequency. A coherent source
/// counts as a line, as its models do.
double integratedGain(Outline outline, double distance, std::optional<double> coherentHertz = std::nullopt);

/// The same for a coherent line that plays white noise from 20 Hz to 20 kHz.
double integratedBroadbandGain(double length, double distance);

}  // namespace earshot
