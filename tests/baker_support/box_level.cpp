#include "tests/baker_support/box_level.h"

#include "baker/bake.h"
#include "baker/level/classify/classify.h"
#include "baker/level/voxelize/voxelizer.h"
#include "tests/baker_support/voxelize_level.h"

namespace earshot {

LevelInfo BoxLevel::info() {
  LevelInfo level;
  level.voxelSize = kVoxel;
  level.sizeShifts = {2, 1, 0};
  level.materials = {{"curtain", 0.2F}, {"wood", 0.9F}, {"stone", 1}};
  return level;
}

BoxLevel& BoxLevel::box(Vec3 low, Vec3 high, Surface surface) {
  const auto first = static_cast<uint32_t>(level_.vertices.size());
  for (int i = 0; i < 8; ++i)
    level_.vertices.push_back({i & 1 ? high.x : low.x, i & 2 ? high.y : low.y, i & 4 ? high.z : low.z});
  for (int face = 0; face < 6; ++face) {
    const uint32_t start = first + ((face % 2) << (face / 2)), u = 1U << ((face / 2 + 1) % 3),
                   v = 1U << ((face / 2 + 2) % 3);
    level_.triangles.push_back({{start, start + u, start + u + v}, surface});
    level_.triangles.push_back({{start, start + u + v, start + v}, surface});
  }
  return *this;
}

BoxLevel& BoxLevel::walls(Vec3 low, Vec3 high) {
  constexpr double kThick = 0.04;
  box(low, {low.x + kThick, high.y, high.z}).box({high.x - kThick, low.y, low.z}, high);
  return box(low, {high.x, low.y + kThick, high.z}).box({low.x, high.y - kThick, low.z}, high);
}

BoxLevel& BoxLevel::room(Vec3 low, Vec3 high) {
  return walls(low, high).box(low, {high.x, high.y, low.z}).box({low.x, low.y, high.z}, high);
}

BoxLevel& BoxLevel::wallWithHole(Vec3 low, Vec3 high, Vec3 holeLow, Vec3 holeHigh) {
  box(low, {high.x, holeLow.y, high.z}).box({low.x, holeHigh.y, low.z}, high);
  if (holeLow.z > low.z) box({low.x, holeLow.y, low.z}, {high.x, holeHigh.y, holeLow.z});
  if (holeHigh.z < high.z) box({low.x, holeLow.y, holeHigh.z}, {high.x, holeHigh.y, high.z});
  return *this;
}

std::vector<VoxelColumn> BoxLevel::voxels() const { return voxelizeLevel(level_, kVoxel); }

std::vector<VoxelColumn> BoxLevel::classified(double localSize) const {
  const std::vector<VoxelColumn> columns = voxels();
  const int reach = classifyReach(localSize, kVoxel);
  std::vector<VoxelColumn> result;
  for (const VoxelColumn& column : columns) {
    std::vector<const VoxelColumn*> near;
    for (const VoxelColumn& other : columns) {
      if (std::abs(other.at.x - column.at.x) <= reach && std::abs(other.at.y - column.at.y) <= reach)
        near.push_back(&other);
    }
    result.push_back(classifyColumn(column, near, {}, info(), localSize));
  }
  return result;
}

Bytes BoxLevel::baked(StreamContent content) const {
  return bakeLevel(level_, {}, {.content = content}).file;
}

}  // namespace earshot
