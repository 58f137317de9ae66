#include <fstream>
#include <random>

#include <gtest/gtest.h>

#include "baker/bake.h"
#include "baker/base/cache/prune.h"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/random_level.h"
#include "tests/baker_support/voxelize_level.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

class Rebake : public testing::Test {
 protected:
  /// Bakes through the cache, and holds the file against a bake without it.
  BakeFigures rebake(const Level& level, const BakeSettings& settings = {}) const {
    const Baked cached = bakeLevel(level, settings, {.cache = cache()});
    EXPECT_TRUE(cached.file == bakeLevel(level, settings).file);
    return cached.figures;
  }

  std::filesystem::path cache() const { return workspace.path("cache"); }

  std::vector<std::filesystem::path> entries() const {
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(cache())) {
      if (entry.is_regular_file()) files.push_back(entry);
    }
    std::ranges::sort(files);
    return files;
  }

  Workspace workspace;
};

size_t totalWork(const BakeFigures& figures) {
  return figures.done.voxelized + figures.done.classified + figures.done.linked + figures.done.projected;
}

TEST_F(Rebake, AnUnchangedLevelPassesThroughNoStageInWhateverOrderItComes) {
  Level level = blockOfRooms(3, 1);
  const BakeFigures first = rebake(level);
  EXPECT_EQ(totalWork(first), 4 * first.columns);
  std::ranges::reverse(level.triangles);
  EXPECT_EQ(totalWork(rebake(level)), 0U);
}

TEST_F(Rebake, AMovedWallCostsItsColumnsAndTheirNeighbours) {
  // The wall stands in one column along x and two along y.
  rebake(blockOfRooms(12, 1));
  const BakeFigures figures = rebake(blockOfRooms(12, 1, 0.5));
  EXPECT_EQ(figures.done.classified, 3U * 4U);
  EXPECT_EQ(figures.done.voxelized, 5U * 6U);
  EXPECT_EQ(figures.done.linked, 2U);
  EXPECT_LE(figures.done.projected, 2U * 4U * 4U);
}

TEST_F(Rebake, SeededEditsOnColumnBordersGiveTheBytesOfAFullBake) {
  std::mt19937 random(7);
  Level level = blockOfRooms(3, 1);
  const BakeSettings settings{.voxelSizes = {2 * kExactVoxel, kExactVoxel}};
  for (int edit = 0; edit < 25; ++edit) {
    const auto near = [&](int64_t voxel, int spread) {
      return ((voxel - spread) << kLatticeShift) +
             static_cast<int64_t>(random() % (2 * spread << kLatticeShift));
    };
    const auto along = static_cast<int64_t>(random() % 140);
    const int spread = 1 + static_cast<int>(random() % 12);
    SnappedTriangle corners;
    for (LatticePoint& corner : corners) {
      corner = {near(kTileSize, spread), near(along, 12), near(12, 14)};
      if (edit % 2) std::swap(corner.x, corner.y);
    }
    addTriangle(level, corners, {0, static_cast<Occluder>(edit % 3)});
    level.triangles.erase(level.triangles.begin() + random() % level.triangles.size());
    rebake(level, settings);
  }
}

TEST_F(Rebake, EverySettingThatChangesTheBytesIsInTheKeys) {
  Level level = generatedTown(1, 1);
  level.materials.push_back({"hedge", 0.6F});
  for (size_t i = 0; i < level.triangles.size(); ++i) {
    level.triangles[i].surface = {i % 7 == 3, Occluder::kJudged};
  }
  BakeSettings settings{.voxelSizes = {0.4, 0.2}};
  const std::vector<std::function<void()>> changes{
      [] {},
      [&] { settings.threshold = 0.7F; },
      [&] { level.materials[1].occlusion = 0.8F; },
      [&] { settings.localSize = 6; },
      [&] {
        settings.storeys = {{0.5, 2.0}};
      },
      [&] {
        settings.voxelSizes = {0.8, 0.2};
      },
      [&] {
        settings.voxelSizes = {0.8, 0.4};
      },
      [&] { level.voxels = voxelizeLevel(blockOfRooms(1, 1), 0.4); },
      [&] {
        level.movers.push_back({"door", {}, {{{{20, 20, 0}, {21, 20, 0}, {20, 20, 2}}}}});
      }};
  for (const std::function<void()>& change : changes) {
    change();
    EXPECT_GT(totalWork(rebake(level, settings)), 0U);
  }
  level.materials[1].transmission = {0.5F, 0.5F, 0.5F};
  EXPECT_EQ(totalWork(rebake(level, settings)), 0U);
}

TEST_F(Rebake, DamagedEntriesAreNoticedAndBakedAgain) {
  const Level level = blockOfRooms(3, 1);
  rebake(level);
  const std::vector<std::filesystem::path> files = entries();
  const std::string sound = workspace.read(files.back());
  for (size_t i = 0; i < files.size(); ++i) {
    if (i % 4 == 0) std::fstream(files[i], std::ios::in | std::ios::out).seekp(1) << "torn";
    if (i % 4 == 1) std::filesystem::resize_file(files[i], std::filesystem::file_size(files[i]) - 1);
    if (i % 4 == 2) std::filesystem::resize_file(files[i], 0);
    // A sound entry under the wrong name.
    if (i % 4 == 3) workspace.write(files[i], i + 1 < files.size() ? sound : "");
  }
  // The reverb's rays are found through a note, so behind a damaged note they are replaced without being
  // read.
  const size_t noticed = rebake(level).damagedEntries;
  EXPECT_GT(noticed, files.size() * 3 / 4);
  EXPECT_LE(noticed, files.size());
  const BakeFigures mended = rebake(level);
  EXPECT_EQ(totalWork(mended), 0U);
  EXPECT_EQ(mended.damagedEntries, 0U);
}

TEST_F(Rebake, ShardsLeaveTheMergeNothingHeavy) {
  const Level level = generatedTown(1, 1);
  size_t columns = 0;
  for (const int index : {2, 0, 1}) {
    columns += bakeLevel(level, {}, {.cache = cache(), .shard = Shard{index, 3}}).figures.done.linked;
  }
  const BakeFigures merge = rebake(level);
  EXPECT_EQ(columns, merge.columns);
  EXPECT_EQ(merge.done.voxelized + merge.done.classified + merge.done.linked, 0U);
}

TEST_F(Rebake, PruningKeepsWhatWasUsedLastAndWhatIsNotOurs) {
  const auto longAgo = std::filesystem::file_time_type::clock::now() - std::chrono::days(10);
  rebake(blockOfRooms(2, 2));
  rebake(blockOfRooms(3, 1));
  const std::string draft = workspace.write(entries()[0].string() + ".1-1", "half");
  const std::string foreign = workspace.write("cache/ab/notes.tile", "mine");
  for (const std::filesystem::path& file : entries()) std::filesystem::last_write_time(file, longAgo);
  rebake(blockOfRooms(3, 1));

  const PruneOutcome byAge = pruneCache(cache(), {.age = std::chrono::days(5)});
  EXPECT_GT(byAge.removed.entries, 1U);
  EXPECT_FALSE(std::filesystem::exists(draft));
  EXPECT_EQ(totalWork(rebake(blockOfRooms(3, 1))), 0U);

  const PruneOutcome bySize = pruneCache(cache(), {.bytes = byAge.kept.bytes / 2});
  EXPECT_LE(bySize.kept.bytes, byAge.kept.bytes / 2);
  EXPECT_GT(bySize.kept.entries, 0U);
  pruneCache(cache(), {.bytes = 0});
  EXPECT_EQ(entries(), std::vector<std::filesystem::path>{foreign});
}

}  // namespace
}  // namespace earshot
