#pragma once

#include <vector>

#include "baker/input/import/level.h"

namespace earshot {

/// Boxes within boxes round a level's triangles, which are sorted along a space-filling curve.
class TriangleTree {
 public:
  /// Floats from the level's lowest corner, rounded outward.
  struct Box {
    Vec3f low, high;
  };

  /// `triangles` are indices into the level's.
  TriangleTree(const Level& level, std::vector<uint32_t> triangles);

  /// Calls `visit(index)` for at least the triangles that cut a disc, until it returns false.
  template <class Visit>
  void onDisc(Vec3 centre, Vec3 normal, double radius, Visit visit) const {
    const Vec3f middle = (centre - origin_).as<float>(), across = normal.as<float>();
    const Vec3f sizes{std::abs(across.x), std::abs(across.y), std::abs(across.z)};
    Vec3f reach;
    for (int axis = 0; axis < 3; ++axis)
      reach[axis] = static_cast<float>(radius * std::sqrt(std::max(1 - normal[axis] * normal[axis], 0.0)));
    for (size_t node = 1; node != 0;) {
      const Box& box = boxes_[node];
      const Vec3f half = (box.high - box.low) / 2.0F, apart = (box.low + box.high) / 2.0F - middle;
      const bool isMet = std::abs(apart.x) <= half.x + reach.x && std::abs(apart.y) <= half.y + reach.y &&
                         std::abs(apart.z) <= half.z + reach.z &&
                         std::abs(dot(apart, across)) <= dot(half, sizes);
      if (isMet && node < firstLeaf_) {
        node *= 2;
        continue;
      }
      const size_t first = (node - firstLeaf_) * kLeafSize;
      for (size_t i = first; isMet && i < std::min(first + kLeafSize, triangles_.size()); ++i) {
        if (!visit(triangles_[i])) return;
      }
      // On to the next sibling, of this node or of the nearest one above that has one.
      while (node % 2 == 1) node /= 2;
      node += node != 0;
    }
  }

 private:
  static constexpr size_t kLeafSize = 4;

  Vec3 origin_;
  std::vector<uint32_t> triangles_;
  size_t firstLeaf_ = 1;
  std::vector<Box> boxes_;  ///< The root is 1, and the children of n are 2n and 2n + 1.
};

}  // namespace earshot
