// Parts air at its necks, by a watershed on the distance to the nearest solid, after Meyer, "Topographic
// distance and watershed lines" (1994). A room becomes one part, and its borders lie in its doorways and
// holes.
#pragma once

#include <array>

#include "baker/level/classify/bit_volume.h"

namespace earshot {

class AirParts {
 public:
  static constexpr uint32_t kNone = 0;
  /// The part that holds all the air on the volume's surface.
  static constexpr uint32_t kOutside = 1;

  /// Air that is less than `narrowest` voxels from a solid starts no part of its own.
  AirParts(const BitVolume& solid, int narrowest);

  Int3 size() const { return size_; }
  /// Parts are numbered from kOutside up to, but without, this.
  uint32_t end() const { return end_; }
  /// kNone for a solid, and for narrow air that joins no part.
  uint32_t partAt(Int3 voxel) const { return parts_[indexOf(voxel)]; }

  /// Calls `visit(voxel, axis)` where a voxel and the next one along an axis are in different parts.
  template <class Visit>
  void forEachBorder(Visit visit) const {
    const std::array<size_t, 3> steps{1, static_cast<size_t>(size_.x),
                                      static_cast<size_t>(size_.x) * size_.y};
    for (size_t index = 0; index + steps[2] < parts_.size(); ++index) {
      for (int axis = 0; axis < 3 && parts_[index] != kNone; ++axis) {
        const uint32_t next = parts_[index + steps[axis]];
        if (next != kNone && next != parts_[index]) visit(voxelOf(index), axis);
      }
    }
  }

  /// How many voxels each part has.
  std::vector<uint64_t> volumes() const;

 private:
  size_t indexOf(Int3 voxel) const {
    return (static_cast<size_t>(voxel.z) * size_.y + voxel.y) * size_.x + voxel.x;
  }
  Int3 voxelOf(size_t index) const;
  void measureClearance(const BitVolume& solid);
  void claimSurface();
  void flood(int level);

  Int3 size_;
  uint32_t end_ = kOutside + 1;
  std::vector<uint8_t> clearance_;
  std::vector<uint32_t> parts_;
  std::vector<std::vector<uint32_t>> fronts_;  ///< By clearance, the claimed voxels that have yet to spread.
};

}  // namespace earshot
