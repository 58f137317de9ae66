// The Cartesian point panner of ITU-R BS.2127: layers, then rows, then neighbours in a row.
#pragma once

#include "runtime/sound/panning/gains.h"

namespace earshot {

/// A loudspeaker's coordinate on one axis, between its neighbours'. Without a neighbour, that side is `at`.
struct Hat {
  double below = 0, at = 0, above = 0;

  double gain(double u) const;
  bool operator==(const Hat&) const = default;
};

/// How the loudspeakers fill the cube, which decides how size is weighed.
struct RoomSpread {
  bool oneRow = true, oneLayer = true;
  bool halfHeight = true;  ///< At most two layers, neither below the ears: the lower half is not used.
  int varyingAxes = 0;
};

class CubePanner {
 public:
  CubePanner(const Layout& layout, ChannelMask panned, Memory* memory);

  size_t channelCount() const { return hats_.size(); }
  bool pans(size_t channel) const { return holdsChannel(panned_, channel); }
  const Hat& hat(size_t channel, int axis) const { return hats_[channel][axis]; }
  const RoomSpread& spread() const { return spread_; }

  Gains gains(Vec3 position) const;

 private:
  ChannelMask panned_;
  Vector<std::array<Hat, 3>> hats_;
  RoomSpread spread_;
};

}  // namespace earshot
