#include "baker/input/import/pose.h"

#include <stdexcept>

namespace earshot {

void SkinPose::pull(size_t point, double weight, const Affine& joint) {
  if (point >= points_.size())
    throw std::runtime_error("is damaged: a skin names a vertex that does not exist");
  sums_[point] = sums_[point] + joint(points_[point]) * weight;
  weights_[point] += weight;
}

std::vector<Vec3> SkinPose::finish(const Affine& unskinned) && {
  for (size_t i = 0; i < sums_.size(); ++i)
    sums_[i] = weights_[i] > 0 ? sums_[i] / weights_[i] : unskinned(points_[i]);
  return std::move(sums_);
}

}  // namespace earshot
