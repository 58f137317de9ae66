#pragma once

#include <functional>

#include "baker/input/import/level.h"
#include "baker/input/import/placement.h"
#include "baker/input/import/surfaces.h"

namespace earshot {

/// Adds what a level has as voxels, and widens the extent to hold them.
using VoxelAdder = std::function<void(const SurfaceTable&, NameRules&, Level&, Extent&)>;

/// Places the models' meshes, gives them their surfaces, and checks the whole. It reads nothing: `files` are
/// what messages call the models. `addVoxels` may be empty. Throws UserError.
Level assembleLevel(std::span<const std::filesystem::path> files, std::span<const Model> models,
                    const BakeSettings& settings, const VoxelAdder& addVoxels);

}  // namespace earshot
