// Lifts a route that was found on a map into three dimensions.
#pragma once

#include "runtime/paths/maps/corner_search.h"
#include "runtime/paths/route.h"

namespace earshot {

/// Fills route.points from `corners`, which are in cells of the size voxelSize·2^shift.
///
/// With voxels, each corner takes the height of air in its column within `band`, and a point is added
/// wherever a leg would hit something. Without, the height runs evenly from one end's to the other's.
void liftRoute(const MapSource& source, Storey band, std::span<const MapCorner> corners, int shift,
               const RouteRequest& request, Route& route);

}  // namespace earshot
