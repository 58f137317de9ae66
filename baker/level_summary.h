// What a bake gathers about a level as a whole.
#pragma once

#include "baker/bake.h"

namespace earshot {

/// All but the storeys and the bounds.
LevelInfo startLevelInfo(const Level& level, const BakeSettings& settings);

/// A column that is not classified, as in a shard, counts for its position alone.
void boundLevel(const ColumnGrid& grid, const ClassifiedColumns& classified, LevelInfo& info);

std::vector<HeightProfile> takeProfiles(ClassifiedColumns& classified);

void countVoxels(const ColumnList& columns, const ClassifiedColumns& classified, BakeFigures& figures);

}  // namespace earshot
