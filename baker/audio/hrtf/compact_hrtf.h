// After Kistler and Wightman, "A model of head-related transfer functions based on principal components
// analysis and minimum-phase reconstruction" (1992), but on the responses themselves, so that filters add
// linearly.
#pragma once

#include "baker/audio/hrtf/sofa_file.h"
#include "formats/hrtf.h"

namespace earshot {

/// Finds the few filters whose sums come closest to every measured response, once its delay is taken out.
Hrtf compactHrtf(const MeasuredHrtf& measured);

}  // namespace earshot
