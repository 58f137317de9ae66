#pragma once

#include "baker/input/import/placement.h"

namespace earshot {

/// The meshes of a sky dome, a sky box or a far backdrop; none in most levels.
std::vector<const PlacedMesh*> findBackdrop(const std::vector<PlacedMesh>& placements);

std::string backdropWarning(const std::vector<const PlacedMesh*>& backdrop);

}  // namespace earshot
