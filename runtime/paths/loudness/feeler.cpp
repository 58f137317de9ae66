#include "runtime/paths/loudness/feeler.h"

namespace earshot {
namespace {

/// A plane within 55 degrees of square to a ray may be the one that it met.
constexpr double kFacingCosine = 0.57;

template <class T>
T sumOfSizes(Vec3Of<T> v) {
  return std::abs(v.x) + std::abs(v.y) + std::abs(v.z);
}

bool liesOnVoxelFaces(const Sheet& sheet) {
  return sumOfSizes(sheet.normal) == kSheetNormalScale && sheet.offset % kSheetOffsetScale == 0;
}

}  // namespace

float Feeler::clearance(Vec3f from, Vec3f direction, float reach) const {
  const RayHit hit = firstHit(view_, frame_, from / voxel_, (from + direction * reach) / voxel_);
  return hit.end == RayEnd::kStopped ? hit.share * reach : reach;
}

float Feeler::insetAt(Vec3f hit, Vec3f direction) const {
  const Vec3 along = direction.as<double>(), point = frame_.origin.as<double>() + (hit / voxel_).as<double>();
  const Int3 home = floorToInt(point + along * 0.1),
             first{home.x & ~(kTileSize - 1), home.y & ~(kTileSize - 1), 0};
  const Column* column = view_.column({home.x >> kTileShift, home.y >> kTileShift});
  // With no plane to go by, it is half a voxel. But a level that is built on the grid has its faces between
  // two voxels, and fills both.
  double guess = 0.5, nearest = 2;
  for (const Sheet& sheet : column ? column->sheets() : std::span<const Sheet>()) {
    view_.spend(1);
    const Int3 outside = highest(sheet.low - (home - first), home - first - sheet.high);
    if (std::max({outside.x, outside.y, outside.z}) > 1) continue;
    if (liesOnVoxelFaces(sheet)) guess = 1;
    const Vec3 normal = sheet.normal.as<double>() / kSheetNormalScale;
    const double facing = dot(normal, along);
    const double depth = sheet.heightOf(point - first.as<double>()) * (facing > 0 ? -1 : 1);
    if (std::abs(facing) < kFacingCosine || depth < -0.05 || depth > sumOfSizes(normal) + 0.05) continue;
    nearest = std::min(nearest, std::max(depth, 0.0) / sumOfSizes(normal));
  }
  return voxel_ * static_cast<float>((nearest < 2 ? nearest : guess) * sumOfSizes(along));
}

}  // namespace earshot
