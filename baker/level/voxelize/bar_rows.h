#pragma once

#include <span>
#include <vector>

#include "baker/input/import/level.h"

namespace earshot {

/// Those of `bars` that have another close beside them. Only a row of bars closes the air in the voxels. A
/// lone one is left to be judged with what it belongs to: without its legs, a table would float, and so be no
/// furniture.
std::vector<uint32_t> barsInRows(const Level& level, std::span<const uint32_t> bars);

}  // namespace earshot
