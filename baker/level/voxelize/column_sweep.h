#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "baker/level/voxelize/binned_level.h"

namespace earshot {

/// Calls `visit(surface, triangles)` for each surface of a bin, in order.
template <class Visit>
void forEachSurface(const BinnedLevel& level, const ColumnBin& bin, const Visit& visit) {
  for (auto first = bin.triangles.begin(); first != bin.triangles.end();) {
    const Surface surface = level.surface(*first);
    const auto end = std::partition_point(first, bin.triangles.end(),
                                          [&](uint32_t index) { return level.surface(index) == surface; });
    visit(surface, std::span(first, end));
    first = end;
  }
}

/// Takes the triangles of a column upwards, a slab at a time, skipping the slabs that none reaches.
class UpwardSweep {
 public:
  /// Calls `visit(z, triangles)` for each slab of 2^shift voxels, with the triangles whose boxes reach it.
  template <class Visit>
  void run(const BinnedLevel& level, std::span<const uint32_t> triangles, int shift, const Visit& visit) {
    waiting_.clear();
    int32_t z = INT32_MAX;
    for (const uint32_t index : triangles) {
      const CellBox box = cellsAround(level.triangle(index), shift);
      waiting_.push_back({index, box.low.z, box.high.z});
      z = std::min(z, box.low.z);
    }
    while (!waiting_.empty()) {
      current_.clear();
      int32_t next = INT32_MAX;
      size_t kept = 0;
      for (const Waiting each : waiting_) {
        if (each.bottom <= z) current_.push_back(each.triangle);
        if (each.top <= z) continue;
        next = std::min(next, std::max(each.bottom, z + 1));
        waiting_[kept++] = each;
      }
      waiting_.resize(kept);
      visit(z, std::span<const uint32_t>(current_));
      z = next;
    }
  }

 private:
  struct Waiting {
    uint32_t triangle;
    int32_t bottom, top;
  };

  std::vector<Waiting> waiting_;
  std::vector<uint32_t> current_;
};

}  // namespace earshot
