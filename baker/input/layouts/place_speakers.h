#pragma once

#include <optional>

#include "formats/layout.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {

/// A loudspeaker as a user gives it: by angle, by its position in the room cube, or by both.
struct GivenSpeaker {
  std::string label;
  std::optional<Angles> angles;
  std::optional<Vec3> position;
  double distance = 0;
  bool lfe = false;
};

/// Works out what is not given. Positions that come from angles are snapped together where they are nearly
/// equal, so that rows and layers form.
Vector<Loudspeaker> placeSpeakers(std::span<const GivenSpeaker> given);

/// The first loudspeaker that stands where an earlier one does.
std::optional<size_t> findCoincidence(std::span<const Loudspeaker> speakers);

}  // namespace earshot
