#include "baker/input/helpers/vdb/resampler.h"

#include <stdexcept>

#include <fmt/core.h>

#include "baker/input/import/limits.h"

namespace earshot {
namespace {

/// In voxels. Keeps a centre that lies on a boundary from flickering between its two sides.
constexpr double kBoundaryNudge = 1e-4;

Vec3 absoluteParts(Vec3 v) { return {std::abs(v.x), std::abs(v.y), std::abs(v.z)}; }

bool liesOnAnAxis(Vec3 v) {
  const Vec3 parts = absoluteParts(v);
  return parts.x + parts.y + parts.z <= (1 + 1e-6) * std::max({parts.x, parts.y, parts.z});
}

Vec3 boxReach(const Affine& affine, Vec3 size) {
  return (absoluteParts(affine.x) * size.x + absoluteParts(affine.y) * size.y +
          absoluteParts(affine.z) * size.z) /
         2;
}

}  // namespace

Resampler::Resampler(const Affine& toLevel)
    : toLevel_(toLevel),
      reach_(boxReach(toLevel, {1, 1, 1})),
      isAligned_(liesOnAnAxis(toLevel.x) && liesOnAnAxis(toLevel.y) && liesOnAnAxis(toLevel.z)) {}

double Resampler::checkLimits(Int3 low, Int3 high, double count, double voxelSize) const {
  const Vec3 reach = boxReach(toLevel_, high.as<double>() - low.as<double>() + Vec3{1, 1, 1});
  const Vec3 farthest = absoluteParts(toLevel_(mix(low.as<double>(), high.as<double>(), 0.5))) + reach;
  if (!isFinite(farthest) || 2 * std::max({reach.x, reach.y, reach.z}) * voxelSize > kMaxLevelExtent ||
      std::max({farthest.x, farthest.y, farthest.z}) > kMaxVoxelIndex / 2.0) {
    throw std::runtime_error(fmt::format("is over {} km across, or too far from the origin. Check --scale.",
                                         kMaxLevelExtent / 1000));
  }
  // A turned grid is visited voxel by voxel, however fine it is.
  const double each = std::max(8 * reach_.x * reach_.y * reach_.z, isAligned_ ? 0.0 : 1.0);
  if (count * each > kMaxImportedVoxels) {
    throw std::runtime_error(
        fmt::format("would make {:.3g} voxels of {} m (the limit is {:.3g}). Use larger "
                    "--voxel-sizes, or check --scale.",
                    count * each, voxelSize, kMaxImportedVoxels));
  }
  return count * each;
}

/// An aligned voxel takes the cells whose centres it holds, or else the cell that holds its own centre: so a
/// wall keeps its thickness. A turned one takes all that its box touches.
Resampler::Cells Resampler::cellsOf(Int3 voxel) const {
  const Vec3 centre = toLevel_(voxel.as<double>());
  if (!isAligned_) return {floorToInt(centre - reach_), floorToInt(centre + reach_)};
  Cells cells;
  for (int axis = 0; axis < 3; ++axis) {
    const double at = centre[axis] + kBoundaryNudge;
    cells.low[axis] = static_cast<int>(std::ceil(at - reach_[axis] - 0.5));
    cells.high[axis] = static_cast<int>(std::ceil(at + reach_[axis] - 0.5)) - 1;
    if (cells.high[axis] < cells.low[axis])
      cells.low[axis] = cells.high[axis] = static_cast<int>(std::floor(at));
  }
  return cells;
}

void Resampler::addBox(Int3 low, Int3 high) {
  if (isAligned_) {
    const Cells first = cellsOf(low), last = low == high ? first : cellsOf(high);
    return fill({lowest(first.low, last.low), highest(first.high, last.high)});
  }
  for (int z = low.z; z <= high.z; ++z) {
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) fill(cellsOf({x, y, z}));
    }
  }
}

void Resampler::fill(Cells cells) {
  const Int3 first = cells.low >> kBrickShift, last = cells.high >> kBrickShift;
  for (Int3 at = first; at.x <= last.x; ++at.x) {
    for (at.y = first.y; at.y <= last.y; ++at.y) {
      for (at.z = first.z; at.z <= last.z; ++at.z) {
        const Int3 low = highest(cells.low - at * kBrickSize, {0, 0, 0});
        const Int3 high = lowest(cells.high - at * kBrickSize, {7, 7, 7});
        uint64_t layer = 0;
        for (int y = low.y; y <= high.y; ++y) layer |= uint64_t{(2U << high.x) - (1U << low.x)} << (8 * y);
        if (last_ == bricks_.end() || last_->first != at) last_ = bricks_.try_emplace(at).first;
        for (int z = low.z; z <= high.z; ++z) last_->second[z] |= layer;
      }
    }
  }
}

std::vector<BrickAt> Resampler::bricks() const {
  std::vector<BrickAt> list;
  list.reserve(bricks_.size());
  for (const auto& [position, voxels] : bricks_) list.push_back({position, voxels});
  return list;
}

}  // namespace earshot
