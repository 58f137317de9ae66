// Fourth-order Linkwitz-Riley crossovers at 800 Hz and 8 kHz. The bands are in phase with each other, so any
// gains on them give a smooth response, and equal gains a flat one.
#pragma once

#include "runtime/sound/rendering/kernels.h"

namespace earshot {

SplitMatrix bandSplitAt(double sampleRate);
MergeMatrix bandMergeOf(const SplitMatrix& split);

}  // namespace earshot
