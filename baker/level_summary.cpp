#include "baker/level_summary.h"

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

void boundLevel(const ColumnGrid& grid, const ClassifiedColumns& classified, LevelInfo& info) {
  // Every column has a voxel, so the bounds reach at least this far into the outermost ones.
  constexpr int kLast = kTileSize - 1;
  info.low = {grid.low().x * kTileSize + kLast, grid.low().y * kTileSize + kLast, kMaxVoxelIndex};
  info.high = {grid.high().x * kTileSize, grid.high().y * kTileSize, -kMaxVoxelIndex};
  for (const ClassifiedColumn& column : classified) {
    if (column.solidVoxels == 0) continue;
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

void countVoxels(const ColumnList& columns, const ClassifiedColumns& classified, BakeFigures& figures) {
  figures.columns = columns.size();
  for (const uint32_t column : columns) {
    figures.solidVoxels += classified[column].solidVoxels;
    figures.localVoxels += classified[column].localVoxels;
  }
}

}  // namespace earshot
