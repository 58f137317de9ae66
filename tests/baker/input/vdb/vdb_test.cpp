#include <set>

#include "baker/input/vdb/vdb_file.h"
#include "baker/level/voxelize/voxelizer.h"
#include "tests/baker/input/import/imported.h"
#include "tests/baker_support/voxelize_level.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

std::set<Int3> voxelsOfGrids(const Level& level) {
  std::set<Int3> voxels;
  for (const VoxelColumn& column : level.voxels) {
    for (const PlacedBrick& brick : column.layers.at(0).bricks) {
      const Int3 corner = Int3{column.at.x, column.at.y, 0} * kTileSize + brick.position() * kBrickSize;
      for (int i = 0; i < 512; ++i) {
        const Int3 offset{i & 7, (i >> 3) & 7, i >> 6};
        if (hasVoxel(brick.voxels, offset)) voxels.insert(corner + offset);
      }
    }
  }
  return voxels;
}

/// Whether the air at `start` is a hollow of fewer than 20,000 voxels.
bool isSealedHollow(std::set<Int3> closed, Int3 start) {
  if (!closed.insert(start).second) return false;
  std::vector<Int3> reached{start};
  for (size_t i = 0; i < reached.size() && i < 20'000; ++i) {
    for (int side = 0; side < 6; ++side) {
      Int3 next = reached[i];
      next[side / 2] += side % 2 ? 1 : -1;
      if (closed.insert(next).second) reached.push_back(next);
    }
  }
  return reached.size() < 20'000;
}

TEST(Vdb, TakesALevelSetsSurfaceWithYUp) {
  const std::set<Int3> voxels = voxelsOfGrids(importFile(sourcePath("tests/data/vdb/level-set.vdb")));
  double worst = 0;
  for (const Int3 voxel : voxels) {
    worst = std::max(worst,
                     std::abs(distance((voxel.as<double>() + Vec3{0.5, 0.5, 0.5}) / 10, {1, -3, 2}) - 0.8));
  }
  EXPECT_LT(worst, 0.125 * (1 + std::sqrt(3)) / 2);
  EXPECT_TRUE(isSealedHollow(voxels, {10, -30, 20}));
}

TEST(Vdb, TakesFogWithItsTilesAndNamesWhatItCannotUse) {
  const Level level = importFile(sourcePath("tests/data/vdb/fog.vdb"), {.up = UpAxis::kZ});
  const std::set<Int3> voxels = voxelsOfGrids(level);
  EXPECT_EQ(voxels.size(), 32U * 16 * 16);
  EXPECT_EQ(*voxels.begin(), (Int3{-1, -1, -1}));
  EXPECT_THAT(level.warnings,
              testing::ElementsAre(testing::HasSubstr("the grid \"wind\" holds vec3s values")));
}

TEST(Vdb, KeepsAThinTurnedMaskSoundTight) {
  for (const double size : {0.1, 0.07, 0.06}) {
    const Level level = importFile(sourcePath("tests/data/vdb/turned-mask.vdb"), {.voxelSizes = {size}});
    EXPECT_TRUE(isSealedHollow(voxelsOfGrids(level), {})) << size;
  }
}

TEST(Vdb, RefusesTooManyVoxelsBeforeMakingThem) {
  EXPECT_THAT(refusalOf([] { importFile(sourcePath("tests/data/vdb/fog.vdb"), {.scale = 1000}); }),
              testing::HasSubstr("the limit is 4e+09"));
}

TEST(Vdb, ReadsItsOwnGridsBackWithEitherUpAxis) {
  const Workspace workspace;
  const Level level = importFile(
      workspace.write("a.obj", "v -7 -1 2\nv 1 0 -3\nv 0 3 0\nv 2 2 2\no Wall\nf 1 2 3\no Chair\nf 4 4 3\n"),
      {.local = {"Chair"}, .global = {"Wall"}});
  const std::vector<VoxelColumn> columns = voxelizeLevel(level, 0.1);
  LevelInfo info;
  info.materials = level.materials;
  info.sizeShifts = {2, 0};
  for (const UpAxis up : {UpAxis::kY, UpAxis::kZ}) {
    const Bytes bytes = encodeVdb("a.vdb", columns, info, up);
    const std::string text(bytes.begin(), bytes.end());
    EXPECT_TRUE(importFile(workspace.write("a.vdb", text)).voxels == columns);
    EXPECT_THAT(importRefusal(workspace.write("cut.vdb", text.substr(0, text.size() / 2))),
                testing::HasSubstr("cut.vdb: "));
  }
}

}  // namespace
}  // namespace earshot
