#include "tests/support/plain_size_panner.h"

#include "formats/gain_table.h"

namespace earshot {

PlainSizePanner::PlainSizePanner(const Layout& layout)
    : cube_(layout, layout.panned(), heapMemory()),
      points_{kAxisPoints, kAxisPoints, cube_.spread().halfHeight ? kHalfAxisPoints : kAxisPoints} {
  for (int i = 0; i < points_.x * points_.y * points_.z; ++i) {
    VirtualSource source{{i % kAxisPoints, i / kAxisPoints % kAxisPoints, i / kAxisPoints / kAxisPoints}};
    Vec3 at;
    for (int axis = 0; axis < 3; ++axis) {
      at[axis] = gridCoordinate(source.index[axis], points_[axis], points_[axis] == kHalfAxisPoints);
      source.faces += source.index[axis] % (points_[axis] - 1) == 0;
    }
    const Gains gains = cube_.gains(at);
    for (size_t channel = 0; channel < gains.size(); ++channel) {
      if (gains[channel] > 0) gains_.emplace_back(channel, gains[channel] * heightWeight(at.z));
    }
    source.endOfGains = gains_.size();
    sources_.push_back(source);
  }
}

Gains PlainSizePanner::gains(Vec3 position, Vec3 size, bool isEllipsoid) const {
  const SizedObject object(position, size, cube_.spread());
  const auto weightOf = [](double squared) {
    return std::pow(10.0, -std::min(squared * squared, kDeepestWeight));
  };
  std::array<std::array<double, kAxisPoints>, 3> squares{}, weights{};
  for (int axis = 0; axis < 3; ++axis) {
    for (int i = 0; i < points_[axis]; ++i) {
      const double u = gridCoordinate(i, points_[axis], points_[axis] == kHalfAxisPoints);
      squares[axis][i] = std::pow(kWeightFalloff[axis] * (u - object.position[axis]) / object.reach[axis], 2);
      weights[axis][i] = weightOf(squares[axis][i]);
    }
  }
  Gains whole(cube_.channelCount()), faces(cube_.channelCount());
  for (size_t next = 0; const VirtualSource& source : sources_) {
    const Int3 i = source.index;
    const double weight = isEllipsoid ? weightOf(squares[0][i.x] + squares[1][i.y] + squares[2][i.z])
                                      : weights[0][i.x] * weights[1][i.y] * weights[2][i.z];
    for (; next < source.endOfGains; ++next) {
      const double term = std::pow(weight * gains_[next].second, object.exponent);
      whole[gains_[next].first] += term;
      faces[gains_[next].first] += term * source.faces;
    }
  }
  Gains gains = joinSums(object, whole, faces);
  gains.fadeTo(cube_.gains(object.position), 1 - object.sized);
  return gains;
}

}  // namespace earshot
