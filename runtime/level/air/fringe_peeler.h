#pragma once

#include "runtime/level/air/box_graph.h"

namespace earshot {

/// Slanted surfaces leave many slivers of air that would flood a search. This peels them off from the
/// smallest up, as thinning does to an image: a box goes only if every path through it has a way round close
/// by.
class FringePeeler {
 public:
  explicit FringePeeler(Memory* memory) : fates_(memory), order_(memory) {}

  void start(size_t boxCount) { fates_.assign(boxCount, Fate{}); }
  /// Keeps a box, whatever its size.
  void pin(uint32_t box) { fates_[box].isPinned = true; }
  /// Sets AirBox::isFringe.
  void peel(std::span<AirBox> boxes, const BoxGraph& graph);

  /// Whether `box` stays, or was still there when `other` went.
  bool outlasts(uint32_t box, uint32_t other) const { return fates_[box].turn >= fates_[other].turn; }

 private:
  struct Fate {
    uint32_t turn = UINT32_MAX;  ///< When it went.
    uint8_t drift = 0;           ///< How far the paths that it has taken over were moved, in voxels.
    bool isPinned = false;
    bool isTried = false;  ///< Since a neighbour last went.
  };

  Vector<Fate> fates_;
  Vector<uint64_t> order_;
};

}  // namespace earshot
