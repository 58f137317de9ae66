#pragma once

#include <span>
#include <vector>

#include "baker/input/import/affine.h"

namespace earshot {

/// Linear blend skinning: each point goes to the weighted mean of where its joints take it.
class SkinPose {
 public:
  explicit SkinPose(std::span<const Vec3> points)
      : points_(points), sums_(points.size()), weights_(points.size()) {}

  /// `joint` takes a point to the file's frame. Throws std::runtime_error if there is no such point.
  void pull(size_t point, double weight, const Affine& joint);
  /// `unskinned` takes the points that no joint pulls.
  std::vector<Vec3> finish(const Affine& unskinned) &&;

 private:
  std::span<const Vec3> points_;
  std::vector<Vec3> sums_;
  std::vector<double> weights_;
};

}  // namespace earshot
