// A search finds the other ways round a free-standing thing only where its cells of air happen to part. This
// feels for them instead: it raises a line from each end until that clears the thing.
#pragma once

#include <optional>

#include "runtime/level/voxels/level_view.h"

namespace earshot {

constexpr int kSidesOfAThing = 4;

/// The unit vector toward one side of the line between two points.
Vec3 sideOf(Vec3 from, Vec3 to, int side);

/// The two ends and two corners between them. Nothing unless one thing of a few metres hides them from each
/// other, and can be passed on that side.
std::optional<std::array<Vec3, 4>> findWayRound(const LevelView& view, Vec3 from, Vec3 to, int side);

/// Whether such a way could slide over to a route with these first and last corners: half way, all is air.
bool passesSameEdge(const LevelView& view, const std::array<Vec3, 4>& way, Vec3 first, Vec3 last);

}  // namespace earshot
