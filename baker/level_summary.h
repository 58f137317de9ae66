// What a bake gathers about a level as a whole.
#pragma once

#include "baker/bake.h"

namespace earshot {

/// All but the storeys and the bounds.
LevelInfo startLevelInfo(const Level& level, const BakeSettings& settings);

void boundLevel(const ClassifiedColumns& classified, LevelInfo& info);

std::vector<HeightProfile> takeProfiles(ClassifiedColumns& classified);

void countLevel(const Level& level, const ColumnList& columns, const ClassifiedColumns& classified,
                double voxelSize, BakeFigures& figures);

}  // namespace earshot
