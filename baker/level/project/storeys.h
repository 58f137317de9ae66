#pragma once

#include <span>

#include "baker/input/settings/settings.h"
#include "baker/level/project/height_profile.h"

namespace earshot {

/// The level's storeys: the user's `bands` if there are any, else those that the columns' profiles show.
Vector<Storey> findStoreys(std::span<const HeightProfile> profiles, std::span<const HeightBand> bands,
                           double voxelSize);

/// A line for each of the user's bands that leaves the level's heights, and so has no wall on its map.
std::vector<std::string> bandWarnings(std::span<const HeightBand> bands, const LevelInfo& level);

}  // namespace earshot
