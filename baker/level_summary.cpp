#include "baker/level_summary.h"

#include <limits>

namespace earshot {

LevelInfo startLevelInfo(const Level& level, const BakeSettings& settings) {
  LevelInfo info;
  info.voxelSize = settings.voxelSizes.back();
  for (const double size : settings.voxelSizes) {
    info.sizeShifts.push_back(static_cast<uint8_t>(std::lround(std::log2(size / info.voxelSize))));
  }
  info.threshold = settings.threshold;
  info.materials = level.materials;
  return info;
}

void boundLevel(const ClassifiedColumns& classified, LevelInfo& info) {
  if (classified.empty()) return;
  info.low = classified.front().bounds.low;
  info.high = classified.front().bounds.high;
  for (const ClassifiedColumn& column : classified) {
    info.low = lowest(info.low, column.bounds.low);
    info.high = highest(info.high, column.bounds.high);
  }
}

std::vector<HeightProfile> takeProfiles(ClassifiedColumns& classified) {
  std::vector<HeightProfile> profiles;
  profiles.reserve(classified.size());
  for (ClassifiedColumn& column : classified) profiles.push_back(std::move(column.profile));
  return profiles;
}

void countLevel(const Level& level, const ColumnList& columns, const ClassifiedColumns& classified,
                double voxelSize, BakeFigures& figures) {
  constexpr double kFar = std::numeric_limits<double>::infinity();
  Vec3 low{kFar, kFar, kFar}, high = -low;
  const auto include = [&](Vec3 point) {
    low = lowest(low, point);
    high = highest(high, point);
  };
  for (const Vec3& vertex : level.vertices) include(vertex);
  for (const uint32_t index : columns) {
    const ClassifiedColumn& column = classified[index];
    figures.solidVoxels += column.solidVoxels;
    figures.localVoxels += column.localVoxels;
    if (level.voxels.empty()) continue;
    include(column.bounds.low.as<double>() * voxelSize);
    include((column.bounds.high + Int3{1, 1, 1}).as<double>() * voxelSize);
  }
  figures.size = highest(high - low, Vec3{});
  figures.triangles = level.triangles.size();
  figures.columns = columns.size();
}

}  // namespace earshot
