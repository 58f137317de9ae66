#include "runtime/sound/panning/cube_panner.h"

namespace earshot {
namespace {

/// Its neighbours on an axis share its coordinates on the later axes.
Hat hatAmong(const Layout& layout, ChannelMask panned, Vec3 own, int axis) {
  Hat hat{own[axis], own[axis], own[axis]};
  for (size_t i = 0; i < layout.speakers.size(); ++i) {
    const Vec3 other = layout.speakers[i].position;
    if (!holdsChannel(panned, i) || (axis < 2 && other.z != own.z) || (axis < 1 && other.y != own.y))
      continue;
    const double u = other[axis];
    if (u < hat.at && (hat.below == hat.at || u > hat.below)) hat.below = u;
    if (u > hat.at && (hat.above == hat.at || u < hat.above)) hat.above = u;
  }
  return hat;
}

}  // namespace

double Hat::gain(double u) const {
  if (u == at || (u < at && below == at) || (u > at && above == at)) return 1;
  if (u <= below || u >= above) return 0;
  return u < at ? std::sin(kQuarterTurn * (u - below) / (at - below))
                : std::cos(kQuarterTurn * (u - at) / (above - at));
}

CubePanner::CubePanner(const Layout& layout, ChannelMask panned, Memory* memory)
    : panned_(panned), hats_(layout.speakers.size(), memory) {
  Vec3 low{1, 1, 1}, high{-1, -1, -1};
  for (size_t channel = 0; channel < hats_.size(); ++channel) {
    if (!pans(channel)) continue;
    const Vec3 position = layout.speakers[channel].position;
    for (int axis = 0; axis < 3; ++axis) hats_[channel][axis] = hatAmong(layout, panned, position, axis);
    const Hat& layers = hats_[channel][2];
    if (layers.at < layers.above && (layers.below < layers.at || layers.at < 0)) spread_.halfHeight = false;
    low = lowest(low, position);
    high = highest(high, position);
  }
  spread_.oneLayer = low.z == high.z;
  spread_.oneRow = spread_.oneLayer && low.y == high.y;
  for (int axis = 0; axis < 3; ++axis) spread_.varyingAxes += low[axis] != high[axis];
}

Gains CubePanner::gains(Vec3 position) const {
  Gains gains(hats_.size());
  for (size_t channel = 0; channel < hats_.size(); ++channel) {
    double gain = pans(channel) ? 1 : 0;
    for (int axis = 2; axis >= 0 && gain > 0; --axis) gain *= hats_[channel][axis].gain(position[axis]);
    gains[channel] = gain;
  }
  return gains;
}

}  // namespace earshot
