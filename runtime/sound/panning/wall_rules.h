#pragma once

#include "runtime/sound/panning/gains.h"

namespace earshot {

/// Silences the loudspeakers that the EARSHOT_WALL_ flags in `rules` rule out for an object at `position`,
/// and restores the power. A rule that would silence them all is not applied.
void applyWallRules(uint32_t rules, const Layout& layout, Vec3 position, Gains& gains);

}  // namespace earshot
