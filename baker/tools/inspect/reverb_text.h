#pragma once

#include <string>

#include "earshot/reverb.h"

namespace earshot {

/// A JSON object with the members `reverb`, if any is heard, and `outdoors` added to it.
std::string withReverbAsJson(std::string object, const EarshotReverb& reverb, float outdoors);

/// Lines for a person, to follow those of the path.
std::string reverbAsProse(const EarshotReverb& reverb, float outdoors);

}  // namespace earshot
