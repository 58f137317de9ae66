// The decorrelation filters of ITU-R BS.2127: flat in magnitude, random in phase.
#pragma once

#include "earshot/panner.h"
#include "formats/layout.h"

namespace earshot {

using DecorrelatorTaps = std::array<float, EARSHOT_DECORRELATOR_TAPS>;

/// The filter of one channel. Its seed is the rank of its label among the layout's.
DecorrelatorTaps decorrelatorFor(const Layout& layout, size_t channel);

}  // namespace earshot
