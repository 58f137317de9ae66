#include "runtime/sound/panning/grid_panner.h"

namespace earshot {
namespace {

constexpr float kSilentLogGain = -124;
/// Virtual sources that lie this far out, in reaches times the falloff, weigh under 10^-5.
constexpr float kNegligibleOffset = 1.5F;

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
  return {across(gap.x), across(gap.y), 9};
}

GridPanner::GridPanner(const GainGrid& grid, Memory* memory)
    : points_(grid.points), channels_(grid.gains.size() / grid.pointCount()), batches_(memory) {
  const auto played = std::ranges::count_if(grid.gains, [](float gain) { return gain > 0; });
  batches_.reserve(played / Lanes().size() + 2 * channels_);
  for (uint32_t channel = 0; channel < channels_; ++channel) {
    for (const bool isInterior : {false, true}) addBatches(grid, channel, isInterior);
  }
}

void GridPanner::addBatches(const GainGrid& grid, uint32_t channel, bool isInterior) {
  const float* gain = &grid.gains[channel * grid.pointCount()];
  const auto onWall = [](int index, int count) { return index == 0 || index == count - 1 ? 1 : 0; };
  size_t lane = 0;
  for (int z = 0; z < points_.z; ++z) {
    const double height = gridCoordinate(z, points_.z, grid.halfHeight);
    const auto weight = static_cast<float>(heightWeight(height));
    for (int y = 0; y < points_.y; ++y) {
      for (int x = 0; x < points_.x; ++x, ++gain) {
        const int faces = onWall(x, points_.x) + onWall(y, points_.y) + onWall(z, points_.z);
        if (*gain <= 0 || (faces == 0) != isInterior) continue;
        if (lane == 0) {
          batches_.push_back({.channel = channel, .isInterior = isInterior});
          batches_.back().logGain.fill(kSilentLogGain);
        }
        Batch& batch = batches_.back();
        const Vec3f at =
            Vec3{gridCoordinate(x, points_.x, false), gridCoordinate(y, points_.y, false), height}
                .as<float>();
        batch.low = lowest(batch.low, at);
        batch.high = highest(batch.high, at);
        batch.x[lane] = at.x;
        batch.y[lane] = at.y;
        batch.z[lane] = at.z;
        batch.logGain[lane] = std::log2(*gain * weight);
        batch.faces[lane] = static_cast<float>(faces);
        lane = (lane + 1) % batch.x.size();
      }
    }
  }
}

/// Short loops without branches, so that each one vectorises.
GridPanner::Lanes GridPanner::termsOf(const Batch& batch, Vec3f centre, Vec3f falloff, float exponent,
                                      EarshotShape shape) {
  const auto squared = [](float value) { return value * value; };
  const auto deepen = [](Lanes& values) {
    for (float& value : values)
      value = value * value < float{kDeepestWeight} ? value * value : float{kDeepestWeight};
  };
  Lanes x, y, z, terms;
  for (size_t i = 0; i < x.size(); ++i) {
    x[i] = squared((batch.x[i] - centre.x) * falloff.x);
    y[i] = squared((batch.y[i] - centre.y) * falloff.y);
    z[i] = squared((batch.z[i] - centre.z) * falloff.z);
  }
  if (shape == EARSHOT_SHAPE_BOX) {
    deepen(x);
    deepen(y);
    deepen(z);
  }
  for (size_t i = 0; i < x.size(); ++i) terms[i] = x[i] + y[i] + z[i];
  if (shape != EARSHOT_SHAPE_BOX) deepen(terms);
  for (size_t i = 0; i < x.size(); ++i) {
    const float log = exponent * (batch.logGain[i] - static_cast<float>(kLog2Of10) * terms[i]);
    terms[i] = log > kSilentLogGain ? log : kSilentLogGain;
  }
  for (float& term : terms) term = quickExp2(term);
  return terms;
}

Gains GridPanner::gains(const SizedObject& object, EarshotShape shape) const {
  const Vec3f centre = object.position.as<float>();
  Vec3f falloff, margin;
  for (int axis = 0; axis < 3; ++axis) {
    // An object narrower than the grid's step could fall between virtual sources.
    const double reach = std::max(object.reach[axis], 2.0 / (points_[axis] - 1));
    falloff[axis] = static_cast<float>(kWeightFalloff[axis] / reach);
    margin[axis] = kNegligibleOffset / falloff[axis];
  }
  Gains whole(channels_), faces(channels_);
  for (const Batch& batch : batches_) {
    const Vec3f beyond = highest(batch.low - centre, centre - batch.high) - margin;
    if (std::max({beyond.x, beyond.y, beyond.z}) > 0 || (batch.isInterior && object.interior == 0)) continue;
    const Lanes terms = termsOf(batch, centre, falloff, static_cast<float>(object.exponent), shape);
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
