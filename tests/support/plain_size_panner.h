#pragma once

#include "runtime/sound/panning/sized_object.h"

namespace earshot {

/// Size panning as it is defined: a sum over each of the 40 by 40 by 40 (or 20) virtual sources, in double
/// precision. It keeps their point gains and skips those of 0, but makes no use of the sum being separable.
class PlainSizePanner {
 public:
  explicit PlainSizePanner(const Layout& layout);

  Gains gains(Vec3 position, Vec3 size, bool isEllipsoid = false) const;

 private:
  struct VirtualSource {
    Int3 index;
    int faces;
    size_t endOfGains;
  };

  CubePanner cube_;
  Int3 points_;
  std::vector<VirtualSource> sources_;
  std::vector<std::pair<size_t, double>> gains_;  ///< A channel, and its gain.
};

}  // namespace earshot
