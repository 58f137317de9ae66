#include "runtime/paths/volume/corridor.h"

namespace earshot {
namespace {

/// Not tuned. What is left is won back on the voxels.
constexpr int kCorridorRounds = 6;

}  // namespace

Corridor::Corridor(Memory* memory) : windows_(memory), points_(memory), ends_(memory) {
  windows_.reserve(kMaxWindows);
  points_.reserve(kMaxWindows);
  ends_.reserve(kMaxWindows);
}

/// The window between two points that the straight line misses by most, or 0 if it passes through all.
size_t Corridor::worstMissBetween(size_t first, size_t last) const {
  size_t worst = 0;
  float worstMiss = kPathMargin * kPathMargin / 4;
  for (size_t i = first + 1; i < last; ++i) {
    const float miss = windows_[i].missedBy(points_[first], points_[last]);
    if (miss > worstMiss) {
      worstMiss = miss;
      worst = i;
    }
  }
  return worst;
}

bool Corridor::findCorners(TautString& string, Vector<Vec3f>& corners) {
  assert(windows_.size() >= 2);
  const size_t last = windows_.size() - 1;
  points_.resize(windows_.size());
  points_.front() = windows_.front().low;
  points_.back() = windows_.back().low;

  // A first guess: bend at the worst miss, and go on with each half.
  size_t first = 0;
  for (ends_.assign(1, static_cast<uint32_t>(last)); !ends_.empty();) {
    const size_t end = ends_.back();
    if (const size_t bend = worstMissBetween(first, end)) {
      points_[bend] = windows_[bend].crossing(points_[first], points_[end]);
      ends_.push_back(static_cast<uint32_t>(bend));
      continue;
    }
    for (size_t i = first + 1; i < end; ++i) points_[i] = windows_[i].crossing(points_[first], points_[end]);
    first = end;
    ends_.pop_back();
  }

  string.pull(windows_, points_, kCorridorRounds);

  corners.assign(1, toVec3(points_.front()));
  first = 0;
  for (ends_.assign(1, static_cast<uint32_t>(last)); !ends_.empty();) {
    if (const size_t bend = worstMissBetween(first, ends_.back())) {
      ends_.push_back(static_cast<uint32_t>(bend));
      continue;
    }
    if (corners.size() == corners.capacity()) return false;
    first = ends_.back();
    ends_.pop_back();
    corners.push_back(toVec3(points_[first]));
  }
  return true;
}

}  // namespace earshot
