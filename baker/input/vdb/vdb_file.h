// OpenVDB files in and out, through the helper program earshot-vdb. docs/baking/openvdb.md describes the
// grids.
#pragma once

#include <span>

#include "baker/input/settings/settings.h"
#include "baker/input/vdb/vdb_messages.h"

namespace earshot {

/// The bytes of a file with the grids occlusion_100mm, global_100mm, local_100mm and so on, for every size.
/// They lie on the mesh in a program whose up axis is `up`. `file` is what messages call it.
Bytes encodeVdb(const std::filesystem::path& file, std::span<const VoxelColumn> classified,
                const LevelInfo& level, UpAxis up = UpAxis::kZ);

bool isVdbFile(const std::filesystem::path& file);

/// A set for each grid, on the level's finest voxels. Throws UserError.
std::vector<GridVoxels> readVdb(const std::filesystem::path& file, const BakeSettings& settings);

}  // namespace earshot
