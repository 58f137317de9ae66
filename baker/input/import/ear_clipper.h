#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace earshot {

struct FlatPoint {
  double x = 0, y = 0;
};

struct ClippedEars {
  /// Indices into the outline, in its winding. Some may have no area.
  std::vector<std::array<uint32_t, 3>> triangles;
  bool fitsOutline = true;  ///< Whether their area is the outline's, which it is unless that crosses itself.
};

/// Cuts an outline of three or more finite points, in either winding, into triangles. It may repeat corners,
/// run straight through them and touch itself, as where a doubled edge leads to a hole.
ClippedEars clipEars(const std::vector<FlatPoint>& outline);

}  // namespace earshot
