#pragma once

#include <span>

#include "earshot/extent.h"

namespace earshot {

/// One reverb for all the parts of an extent. They add in power, each as loud as its size correction makes
/// it.
EarshotReverb gatherReverb(std::span<const EarshotExtentPart> parts, std::span<const EarshotReverb> reverbs);

}  // namespace earshot
