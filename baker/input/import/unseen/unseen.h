// What a file holds but a player never sees: it would seal doorways, so it is not baked.
#pragma once

#include "baker/input/import/level.h"
#include "baker/input/import/placement.h"

namespace earshot {

/// Sets PlacedMesh::leftOut as the settings say, and tells of it in the level's notes.
void markUnseen(std::vector<PlacedMesh>& placements, const BakeSettings& settings, Level& level);

/// Its steps. Of each thing's levels of detail, `wanted` stays, or else the nearest finer one, or the finest.
void markSpareDetail(std::vector<PlacedMesh>& placements, int wanted);
/// Returns the proxies that stand for no visible mesh, and are baked.
std::vector<const PlacedMesh*> markProxies(std::vector<PlacedMesh>& placements, CollisionUse use);

}  // namespace earshot
