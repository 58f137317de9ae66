#pragma once

#include "earshot/extent.h"
#include "formats/extended_source.h"

namespace earshot {

/// Metres: no part or arrival counts as nearer.
constexpr double kNearestPart = 0.1;

/// The middle of a channel's stretch.
Vec3 channelPosition(const ExtendedSource& source, int channel);

/// Cuts a channel's stretch into as many parts as `parts` holds. The parts of all the channels share the
/// source's gain by how much of it reaches the listener from each.
void cutIntoParts(const ExtendedSource& source, Vec3 listener, int channel,
                  std::span<EarshotExtentPart> parts);

}  // namespace earshot
