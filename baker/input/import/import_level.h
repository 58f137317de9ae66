#pragma once

#include "baker/input/import/level.h"
#include "baker/input/settings/settings.h"

namespace earshot {

/// Reads settings.meshes into one level, whose voxel sizes must be normalized. With no meshes the level is
/// empty. Throws UserError. Safe to call while other threads run.
Level importLevel(const BakeSettings& settings);

}  // namespace earshot
