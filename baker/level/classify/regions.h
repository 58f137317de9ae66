#pragma once

#include "baker/level/classify/bit_volume.h"

namespace earshot {

/// The face-connected regions of a BitVolume's set voxels, found by union-find over its runs.
class Regions {
 public:
  Regions() = default;
  explicit Regions(const BitVolume& volume) { find(volume); }

  /// Starts afresh, and keeps the buffers.
  void find(const BitVolume& volume);

  int count() const { return static_cast<int>(bounds_.size()); }
  const VoxelBounds& bounds(int region) const { return bounds_[region]; }
  /// Sorted by z, y and x.
  std::span<const BitRun> runs(int region) const {
    return std::span(grouped_).subspan(starts_[region], starts_[region + 1] - starts_[region]);
  }

 private:
  void joinRows(size_t earlier, size_t later);
  int root(int run);
  void group();

  std::vector<BitRun> runs_, grouped_;
  std::vector<int> rowStarts_, parents_, starts_;
  std::vector<VoxelBounds> bounds_;
};

/// Whether `bounds` reach a side of a volume of `size`, along x or y.
inline bool reachesRim(const VoxelBounds& bounds, Int3 size) {
  return bounds.low.x <= 0 || bounds.low.y <= 0 || bounds.high.x >= size.x - 1 || bounds.high.y >= size.y - 1;
}

}  // namespace earshot
