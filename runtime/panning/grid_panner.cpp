#include "runtime/panning/grid_panner.h"

namespace earshot {
namespace {

constexpr float kSilentLogGain = -124;

}  // namespace

Int3 gridPointsFor(const CubePanner& panner) {
  Vec3 gap{2, 2, 2};
  for (size_t channel = 0; channel < panner.channelCount(); ++channel) {
    for (int axis = 0; axis < 3 && panner.pans(channel); ++axis) {
      const Hat& hat = panner.hat(channel, axis);
      if (hat.above > hat.at) gap[axis] = std::min(gap[axis], hat.above - hat.at);
    }
  }
  // An even count keeps virtual sources off the listener, where they would have no direction.
  const auto across = [](double least) {
    return 2 * static_cast<int>(std::clamp(std::ceil(2 / least + 1), 8.0, kMaxGridPoints / 2.0));
  };
  const RoomSpread& room = panner.spread();
  return {across(gap.x), across(gap.y), room.oneLayer ? 5 : room.halfHeight ? 7 : 9};
}

GridPanner::GridPanner(const GainGrid& grid, Memory* memory)
    : points_(grid.points), channels_(grid.gains.size() / grid.pointCount()), batches_(memory) {
  const auto played = std::ranges::count_if(grid.gains, [](float gain) { return gain > 0; });
  batches_.reserve(played / Lanes().size() + channels_);
  for (uint32_t channel = 0; channel < channels_; ++channel) addChannel(grid, channel);
}

void GridPanner::addChannel(const GainGrid& grid, uint32_t channel) {
  const float* gain = &grid.gains[channel * grid.pointCount()];
  const auto onWall = [](int index, int count) { return index == 0 || index == count - 1 ? 1.0F : 0.0F; };
  size_t lane = 0;
  for (int z = 0; z < points_.z; ++z) {
    const double height = gridCoordinate(z, points_.z, grid.halfHeight);
    const auto weight = static_cast<float>(heightWeight(height));
    for (int y = 0; y < points_.y; ++y) {
      for (int x = 0; x < points_.x; ++x, ++gain) {
        if (*gain <= 0) continue;
        if (lane == 0) batches_.emplace_back().logGain.fill(kSilentLogGain);
        Batch& batch = batches_.back();
        batch.channel = channel;
        batch.x[lane] = static_cast<float>(gridCoordinate(x, points_.x, false));
        batch.y[lane] = static_cast<float>(gridCoordinate(y, points_.y, false));
        batch.z[lane] = static_cast<float>(height);
        batch.logGain[lane] = std::log2(*gain * weight);
        batch.faces[lane] = onWall(x, points_.x) + onWall(y, points_.y) + onWall(z, points_.z);
        lane = (lane + 1) % batch.x.size();
      }
    }
  }
}

Gains GridPanner::gains(const SizedObject& object, EarshotShape shape) const {
  const Vec3f centre = object.position.as<float>();
  Vec3f falloff;
  for (int axis = 0; axis < 3; ++axis) {
    // An object narrower than the grid's step could fall between virtual sources.
    const double reach = std::max(object.reach[axis], 2.0 / (points_[axis] - 1));
    falloff[axis] = static_cast<float>(kWeightFalloff[axis] / reach);
  }
  const auto exponent = static_cast<float>(object.exponent);
  const auto depthAt = [](float squared) { return std::min(squared * squared, float{kDeepestWeight}); };
  Gains whole(channels_), faces(channels_);
  for (const Batch& batch : batches_) {
    Lanes x, y, z, terms;
    for (size_t i = 0; i < x.size(); ++i) {
      const Vec3f offset{(batch.x[i] - centre.x) * falloff.x, (batch.y[i] - centre.y) * falloff.y,
                         (batch.z[i] - centre.z) * falloff.z};
      x[i] = offset.x * offset.x;
      y[i] = offset.y * offset.y;
      z[i] = offset.z * offset.z;
    }
    if (shape == EARSHOT_SHAPE_BOX) {
      for (size_t i = 0; i < x.size(); ++i) terms[i] = depthAt(x[i]) + depthAt(y[i]) + depthAt(z[i]);
    } else {
      for (size_t i = 0; i < x.size(); ++i) terms[i] = depthAt(x[i] + y[i] + z[i]);
    }
    for (size_t i = 0; i < x.size(); ++i) {
      terms[i] =
          std::max(exponent * (batch.logGain[i] - static_cast<float>(kLog2Of10) * terms[i]), kSilentLogGain);
    }
    for (float& term : terms) term = quickExp2(term);
    std::array<float, 4> all{}, onFaces{};
    for (size_t i = 0; i < terms.size(); i += 4) {
      for (size_t k = 0; k < 4; ++k) all[k] += terms[i + k];
      for (size_t k = 0; k < 4; ++k) onFaces[k] += terms[i + k] * batch.faces[i + k];
    }
    whole[batch.channel] += (all[0] + all[2]) + (all[1] + all[3]);
    faces[batch.channel] += (onFaces[0] + onFaces[2]) + (onFaces[1] + onFaces[3]);
  }
  return joinSums(object, whole, faces);
}

}  // namespace earshot
