// Fourth-order Linkwitz-Riley crossovers at 800 Hz and 8 kHz. The bands are in phase with each other, so any
// gains on them give a smooth response, and equal gains a flat one.
#pragma once

#include "runtime/sound/rendering/kernels.h"

namespace earshot {

SplitMatrix bandSplitAt(double sampleRate);

/// Its upper crossover is of eighth order. A hall's middle band rings five times as long as its high one, and
/// through one of fourth order would be most of that one's tail.
MergeMatrix bandMergeAt(double sampleRate);

}  // namespace earshot
