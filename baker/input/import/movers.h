#pragma once

#include "baker/input/import/placement.h"
#include "baker/input/import/surfaces.h"
#include "formats/mover.h"

namespace earshot {

void appendTriangles(const PlacedMesh& placed, std::vector<TriangleCorners>& triangles);

/// One mover for each node that the placements name as theirs, in the files' order, with a name of its own.
std::vector<Mover> gatherMovers(const std::vector<PlacedMesh>& placements, const SurfaceTable& surfaces,
                                const BakeSettings& settings, std::vector<std::string>& warnings);

}  // namespace earshot
