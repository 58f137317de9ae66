#pragma once

#include <array>
#include <span>

#include "formats/vec.h"

namespace earshot {

/// A taut route, from the listener to the source.
struct Course {
  Vec3 from, to;
  std::span<const Vec3> corners;
  /// Metres at each end in which nothing counts as an edge: the ground or the prop that the end lies in.
  std::array<float, 2> ignored{};
  bool hugsVoxels = true;  ///< If not, each bend is taken for a thin screen.

  /// `points` has both ends.
  static Course along(std::span<const Vec3> points) {
    return {points.front(), points.back(), points.subspan(1, points.size() - 2)};
  }

  size_t size() const { return corners.size() + 2; }
  Vec3 operator[](size_t i) const { return i == 0 ? from : i <= corners.size() ? corners[i - 1] : to; }
};

}  // namespace earshot
