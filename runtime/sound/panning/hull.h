#pragma once

#include "formats/memory.h"
#include "formats/vec.h"

namespace earshot {

/// Indices of points, in order round a flat face.
using Facet = Vector<uint8_t>;

/// The convex hull of a few dozen distinct unit vectors. Points in one plane make one facet, so that no
/// arbitrary diagonal breaks a layout's symmetry.
Vector<Facet> convexHull(std::span<const Vec3> points, Memory* memory);

}  // namespace earshot
