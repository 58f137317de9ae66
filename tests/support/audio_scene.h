// Audio data that needs no baker, so that the runtime's tests also run where it is cross-built.
#pragma once

#include "earshot/scene.hpp"
#include "formats/hrtf.h"
#include "formats/layout.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {

/// Loudspeakers "A", "B" and so on, placed in the cube by the common warp.
Layout layoutOfAngles(const std::string& name, const std::vector<Angles>& angles);

/// "dome": 0, ±30 and ±110 at ear height, ±30 and ±110 at 30° up, and an LFE as channel 9.
Layout domeLayout();

/// A head with a flat response: only a level and a delay for each ear.
Hrtf plainHrtf();

/// The chunks of those two, and a scene of them.
std::vector<Chunk> audioChunks();
const api::Scene& audioScene();

}  // namespace earshot
