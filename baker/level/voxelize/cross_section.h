#pragma once

#include <optional>

#include "baker/level/voxelize/triangle_tree.h"

namespace earshot {

/// Metres: the widest board of a fence.
constexpr double kWidestBar = 0.16;

/// A triangle, by its longest edge.
struct Strip {
  Strip(const Level& level, uint32_t triangle);

  uint32_t index;
  Vec3 start, along, across, normal;  ///< All but the first have length 1.
  double length = 0, width = 0;
};

/// Cuts a level across a strip, and looks at what hangs together with it there.
class CrossSection {
 public:
  /// Triangles that are marked in `bars` count as air.
  CrossSection(const Level& level, const TriangleTree& tree, const std::vector<uint8_t>& bars)
      : level_(level), tree_(tree), bars_(bars) {}

  /// Whether that is a bar, `share` of the way along the strip.
  bool isBarAt(const Strip& strip, double share);

 private:
  /// A triangle's line in the cut. Its x is across the strip, and its y along the normal.
  struct Cut {
    Vec3 from, to;
  };

  std::optional<Cut> cutOf(const Strip& strip, Vec3 centre, uint32_t triangle) const;
  bool isBeside(const Cut& cut) const;
  bool join(const Cut& cut);
  bool grow(const Strip& strip, Vec3 centre, double reach);

  const Level& level_;
  const TriangleTree& tree_;
  const std::vector<uint8_t>& bars_;
  std::vector<Cut> apart_;
  int joined_ = 0;
  Vec3 low_, high_;  ///< The island's bounds.
};

}  // namespace earshot
