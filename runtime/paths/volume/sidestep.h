#pragma once

#include "runtime/level/voxels/ray.h"

namespace earshot {

/// New corners, before and after the ones that were moved.
using Pivots = std::array<std::optional<Vec3f>, 2>;

/// A slanted edge is a flight of steps in the voxels, and a corner that slides along it sticks at each. This
/// strides over them. It moves the corners between the two ends of `run` together, across the plane of their
/// bend, wherever that is shorter and meets no solid. A leg that would swing into something bends there
/// instead.
Pivots sidestep(const LevelView& view, const VoxelFrame& frame, std::span<Vec3f> run);

}  // namespace earshot
