#pragma once

#include "runtime/level/tile/air_map.h"

namespace earshot {

/// Which boxes of one tile share a piece of a face.
class BoxGraph {
 public:
  explicit BoxGraph(Memory* memory)
      : byPlane_(memory), owners_(memory), pairs_(memory), starts_(memory), neighbours_(memory) {}

  void build(std::span<const AirBox> boxes);

  std::span<const uint32_t> neighboursOf(uint32_t box) const {
    return {neighbours_.data() + starts_[box], neighbours_.data() + starts_[box + 1]};
  }

 private:
  void findPairs(std::span<const AirBox> boxes, int axis);
  void pairByPainting(std::span<const AirBox> boxes, int axis, std::span<const uint32_t> ending,
                      std::span<const uint32_t> starting);

  Vector<uint32_t> byPlane_, owners_;
  Vector<std::array<uint32_t, 2>> pairs_;
  Vector<uint32_t> starts_, neighbours_;
};

}  // namespace earshot
