#pragma once

#include "baker/reverb/quality.h"
#include "baker/reverb/surface_points.h"

namespace earshot {

struct PlacedAnchor {
  Int3 at;  ///< In an anchor's steps from its square's corner and base.
  uint16_t grade = 0, zone = 0;
};

/// Anchors that between them see a square's surfaces, sorted by height. They are closer where there is less
/// room, and there are none in the hollows of walls. Each keeps `clearance` metres from every surface.
std::vector<PlacedAnchor> placeAnchors(const RayScene& scene, Int2 square, const SquareSurface& surface,
                                       const ReverbDetail& detail, double clearance);

/// As a RaySquare has them.
std::vector<Slot> slotsOfAnchors(std::span<const PlacedAnchor> anchors, float side);

}  // namespace earshot
