#pragma once

#include "earshot/solver.hpp"
#include "formats/mover.h"
#include "runtime/core/boundary.h"

namespace earshot {

inline double degreesApart(Vec3 a, Vec3 b) {
  return std::atan2(length(cross(a, b)), dot(a, b)) * 57.29577951308232;
}

inline bool isHeard(const EarshotPath& path) { return path.status <= EARSHOT_PATH_DIFFRACTED; }

/// Whether a leg of the path goes through a triangle, more than `slack` metres within its edges.
bool crossesTriangles(const EarshotPath& path, std::span<const TriangleCorners> triangles,
                      double slack = 0.003);

/// Whether two answers are the same to the bit, points and all. Each must come from its own solver.
bool areSamePath(const EarshotPath& a, const EarshotPath& b);

}  // namespace earshot
