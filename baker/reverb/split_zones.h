#pragma once

#include "baker/reverb/tally.h"

namespace earshot {

/// Gives zones of their own to anchors that look into another place far more than the rest of their zone
/// does, as those in a doorway do. A zone decays as one, so with them in it, it would ring as the next room
/// does.
void splitZones(SquareTally& tally);

}  // namespace earshot
