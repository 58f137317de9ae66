#pragma once

#include <optional>
#include <vector>

#include "runtime/level/voxels/level_view.h"

namespace earshot {

/// The textbook way, on a dense copy of the finest voxels: the tests' truth and the benchmark's baseline.
class PlainSearch {
 public:
  /// Covers the voxels from `low` to `high`, both included.
  PlainSearch(const LevelView& view, Int3 low, Int3 high);

  bool isAir(Int3 voxel) const { return !solid_[indexOf(voxel)]; }
  /// The same number for two air voxels if faces join them.
  uint32_t volumeOf(Int3 voxel);
  /// In voxels, by A* over all 26 neighbours with the straight distance as its guide. No step cuts a solid's
  /// edge. It gives up once it has met `mostVoxels`.
  std::optional<float> shortestWay(Int3 from, Int3 to, size_t mostVoxels = SIZE_MAX);

 private:
  struct Move {
    Int3 step;
    ptrdiff_t offset;
    float length;
    uint32_t needs;  ///< The moves, as bits, whose voxels must be air.
  };

  size_t indexOf(Int3 voxel) const;

  Int3 low_, size_;
  std::vector<Move> moves_;
  std::vector<uint8_t> solid_;
  std::vector<uint32_t> volumes_;
  std::vector<float> costs_;
  std::vector<size_t> touched_;
};

}  // namespace earshot
