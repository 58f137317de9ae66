#include "baker/tools/leaks/air_parts.h"

#include <utility>

namespace earshot {
namespace {

/// Clearance is counted up to here, so an opening of twice as many voxels parts nothing.
constexpr int kWidestClearance = 20;

}  // namespace

AirParts::AirParts(const BitVolume& solid, int narrowest)
    : size_(solid.size()),
      clearance_(static_cast<size_t>(size_.x) * size_.y * size_.z),
      parts_(clearance_.size()),
      fronts_(kWidestClearance + 1) {
  measureClearance(solid);
  claimSurface();
  for (int level = kWidestClearance; level > 0; --level) {
    flood(level);
    if (level < std::min(narrowest, kWidestClearance)) continue;
    for (auto at = clearance_.begin(); (at = std::find(at, clearance_.end(), level)) != clearance_.end();
         ++at) {
      const auto index = static_cast<uint32_t>(at - clearance_.begin());
      if (parts_[index] != kNone) continue;
      parts_[index] = end_++;
      fronts_[level].push_back(index);
      flood(level);
    }
  }
}

Int3 AirParts::voxelOf(size_t index) const {
  return Vec3Of<size_t>{index % size_.x, index / size_.x % size_.y, index / size_.x / size_.y}.as<int32_t>();
}

// The half-width of the largest empty cube round each voxel, by eroding the air again and again.
void AirParts::measureClearance(const BitVolume& solid) {
  std::ranges::fill(clearance_, kWidestClearance);
  BitVolume filled = solid, fresh = solid;
  for (uint8_t level = 0; level < kWidestClearance; ++level) {
    fresh.forEachVoxel([&](Int3 voxel) { clearance_[indexOf(voxel)] = level; });
    const BitVolume before = filled;
    filled.dilate();
    fresh = filled;
    fresh.remove(before);
  }
}

// The surface is claimed whole and never spreads along itself, so flood() needs no test of its bounds.
void AirParts::claimSurface() {
  std::vector<uint32_t> inner;
  for (int z = 0; z < size_.z; ++z) {
    for (int y = 0; y < size_.y; ++y) {
      const bool wholeRow = z == 0 || y == 0 || z == size_.z - 1 || y == size_.y - 1;
      for (int x = 0; x < size_.x; x += wholeRow ? 1 : size_.x - 1) {
        if (clearance_[indexOf({x, y, z})] == 0) continue;
        parts_[indexOf({x, y, z})] = kOutside;
        const Int3 within = highest({1, 1, 1}, lowest({x, y, z}, size_ - Int3{2, 2, 2}));
        const Int3 step = within - Int3{x, y, z};
        if (dot(step, step) == 1) inner.push_back(static_cast<uint32_t>(indexOf(within)));
      }
    }
  }
  for (const uint32_t index : inner) {
    if (clearance_[index] == 0 || std::exchange(parts_[index], kOutside) != kNone) continue;
    fronts_[clearance_[index]].push_back(index);
  }
}

// Breadth first, so that two parts meet in the middle of a neck.
void AirParts::flood(int level) {
  const uint32_t row = size_.x, slice = row * size_.y;
  while (!fronts_[level].empty()) {
    for (const uint32_t index : std::exchange(fronts_[level], {})) {
      for (const uint32_t next :
           {index - 1, index + 1, index - row, index + row, index - slice, index + slice}) {
        if (parts_[next] != kNone || clearance_[next] == 0) continue;
        parts_[next] = parts_[index];
        fronts_[std::min<int>(clearance_[next], level)].push_back(next);
      }
    }
  }
}

std::vector<uint64_t> AirParts::volumes() const {
  std::vector<uint64_t> voxels(end_);
  for (const uint32_t part : parts_) ++voxels[part];
  return voxels;
}

}  // namespace earshot
