#pragma once

#include "baker/input/helpers/common/helper_main.h"
#include "baker/input/vdb/vdb_messages.h"

namespace earshot {

/// Metadata on the grids that Earshot writes.
constexpr const char* kUpAxisKey = "earshot_up";  ///< "y" or "z".
constexpr const char* kGridRoleKey =
    "earshot_role";  ///< "global" or "local" at the finest size, else "derived".

Bytes writeGrids(const VdbMessage& request);
std::vector<GridVoxels> readGrids(const std::filesystem::path& file, const VdbMessage& request,
                                  WorkAllowance& allowance);

}  // namespace earshot
