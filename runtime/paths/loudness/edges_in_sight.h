#pragma once

#include "runtime/paths/loudness/feeler.h"

namespace earshot {

/// The places on a straight leg where something comes into the first Fresnel zone.
struct Narrows {
  std::array<float, 4> along{};  ///< Metres from the leg's start, rising.
  size_t count = 0;
};

/// Looks `radius` metres to each side. A floor or a wall that runs past both ends is not met.
Narrows findNarrows(const Feeler& feeler, Vec3f from, Vec3f to, float radius);

}  // namespace earshot
