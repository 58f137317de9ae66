#include <random>

#include <gtest/gtest.h>

#include "baker/bake.h"
#include "baker/base/vulkan/vulkan_choice.h"
#include "baker/reverb/ray_kernel.h"
#include "baker/reverb/voxel_faces.h"
#include "earshot/reverb.hpp"
#include "formats/reverb_rows.h"
#include "runtime/level/world/moving_thing.h"
#include "tests/baker_support/box_level.h"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

/// Möller and Trumbore's test, in doubles.
double distanceToTriangle(const std::array<Vec3, 3>& corners, Vec3 from, Vec3 along) {
  const Vec3 first = corners[1] - corners[0], second = corners[2] - corners[0], p = cross(along, second);
  const Vec3 s = (from - corners[0]) / dot(first, p), q = cross(s, first);
  const double u = dot(s, p), v = dot(along, q), t = dot(second, q);
  return u >= 0 && v >= 0 && u + v <= 1 && t > 0 ? t : 1e9;
}

TEST(ReverbRays, MeetWhatATestOfEveryTriangleMeets) {
  std::mt19937 random(1);
  const auto within = [&](double size) {
    return Vec3{double(random() % 9973), double(random() % 9973), double(random() % 9973)} * (size / 9973);
  };
  std::vector<TaggedTriangle> triangles;
  for (int tag = 1; tag <= 700; ++tag) {
    const Vec3 corner = within(5.3);
    triangles.push_back({{corner + within(1), corner + within(1), corner + within(1)}, tag});
  }
  const RaySquare square{0, buildBoxTree(triangles, 6.4)};
  const RayScene scene{6.4F, -1, 129, {}, {1, 1}, {&square}};
  rays::Kernel kernel(scene);
  int met = 0, differing = 0;
  for (int ray = 0; ray < 1000; ++ray) {
    const Vec3 from = within(6.4), along = unitOr(within(2) - Vec3{1, 1, 1}, kAhead);
    double nearest = 1e9;
    for (const TaggedTriangle& triangle : triangles)
      nearest = std::min(nearest, distanceToTriangle(triangle.corners, from, along));
    const float found = kernel.castRay({0, 0, from.as<float>()}, along.as<float>(), 1e9F, true).away;
    EXPECT_LT(found, nearest + 1e-3);
    met += nearest < 1e9;
    differing += found < nearest - 1e-3;  // The triangles are grown by a hair.
  }
  EXPECT_GT(met, 300);
  EXPECT_LT(differing, 15);
}

TEST(ReverbBake, VoxelsHaveTheAreaOfTheirOuterFaces) {
  VoxelLayer layer;
  Brick slab{};
  slab[2] = slab[3] = ~uint64_t{0};
  layer.bricks = {{PlacedBrick::placeOf({1, 1, 0}), slab}, {PlacedBrick::placeOf({2, 1, 0}), slab}};
  double area = 0;
  for (const SnappedTriangle& face : facesOfVoxels({3, -2}, layer))
    area += length(cross((face[1] - face[0]).as<double>(), (face[2] - face[0]).as<double>())) / 2;
  EXPECT_EQ(area / (1 << 2 * kLatticeShift), 2 * (16 * 8 + 16 * 2 + 8 * 2));
}

TEST(ReverbBake, FindsARoomsVolumeAndAreaWhateverItsTurnAndItsVoxels) {
  for (const auto& [turn, voxel] : {std::pair(0.0, 0.1), {0.5, 0.1}, {0.5, 0.05}, {0.2, 0.25}}) {
    Level level = BoxLevel().box({0.3, 0.3, 0.3}, {11.3, 8.3, 4.3}).level();
    for (Vec3& vertex : level.vertices)
      vertex = RigidMotion::about({}, {0, 0, 1}, turn * 57.3, {}).apply(vertex);
    const Baked baked = bakeLevel(level, {.voxelSizes = {voxel}});
    double area = 0, metres = 0;
    for (const ChunkEntry& entry : readDirectory(baked.file, baked.file.size(), heapMemory())) {
      if (entry.id.type != kReverbSquareChunk) continue;
      const ReverbRows rows =
          decodeReverbRows(entry.id, chunkPayload(baked.file, entry), baked.info, heapMemory());
      for (const ReverbRows::Link& link : rows.links) {
        area += areaOfCode(link.area);
        metres += areaOfCode(link.area) * lengthOfCode(link.length);
      }
    }
    EXPECT_NEAR(area / (2 * (88 + 44 + 32)), 1, 0.03) << turn << " " << voxel;
    EXPECT_NEAR(metres / 4 / (11 * 8 * 4), 1, 0.03) << "the mean free path is 4V/S";
  }
}

Level roomsWithADoor(int rooms, double wallShift = 0) {
  Level level = blockOfRooms(rooms, 1, wallShift);
  level.materials[0].transmission = {0.1F, 0.05F, 0};
  const auto leaf = trianglesOfBox({5.0, 0.3, 0}, {5.05, 4.8, 2.2});
  level.movers.push_back({"Door", {}, {leaf.begin(), leaf.end()}});
  return level;
}

TEST(ReverbBake, VulkanGivesTheSameBytes) {
  const Level level = roomsWithADoor(2);
  VulkanChoice device("vulkan");
  Journal journal;
  EXPECT_TRUE(bakeImported(level, true, {}, {}, {}, Cache(), device, journal).file == bakeLevel(level).file);
  EXPECT_NE(device.name(), "native");
}

TEST(ReverbBake, AnEditRetracesWhatCouldSeeItToTheBytesOfAFullBake) {
  const Workspace workspace;
  BakeSettings settings;
  settings.reverbQuality = ReverbQuality::kLow;
  const auto traced = [&](const Level& level) {
    const Baked cached = bakeLevel(level, settings, {.cache = workspace.path("cache")});
    EXPECT_TRUE(cached.file == bakeLevel(level, settings).file);
    return cached.figures.done.traced;
  };
  const size_t all = traced(roomsWithADoor(9));
  Level moved = roomsWithADoor(9, 0.5);
  const size_t some = traced(moved);
  EXPECT_GT(some, 0U);
  EXPECT_LT(some, all * 2 / 3);
  std::ranges::reverse(moved.triangles);
  EXPECT_EQ(traced(moved), 0U);
  moved.materials[0].absorption[2] = 0.9F;
  EXPECT_EQ(traced(moved), all);
}

TEST(ReverbBake, WallingUpDoorwaysBetweenHallsGivesTheBytesOfAFullBake) {
  BoxLevel halls;
  halls.box({0, 0, 0}, {48, 36, 3});
  for (const double x : {12, 24, 36}) {
    for (const double y : {0, 12, 24})
      halls.wallWithHole({x, y, 0}, {x + 0.2, y + 12, 3}, {0, y + 5, 0}, {0, y + 7, 3});
  }
  const Workspace workspace;
  BakeSettings settings;
  settings.reverbQuality = ReverbQuality::kLow;
  bakeLevel(halls.level(), settings, {.cache = workspace.path("cache")});
  for (const Vec3 doorway : {Vec3{24, 17, 0}, Vec3{12, 5, 0}, Vec3{36, 29, 0}}) {
    halls.box(doorway, doorway + Vec3{0.2, 2, 3});
    EXPECT_TRUE(bakeLevel(halls.level(), settings, {.cache = workspace.path("cache")}).file ==
                bakeLevel(halls.level(), settings).file)
        << doorway.x;
  }
}

TEST(ReverbBake, ShardsLeaveTheMergeNothingToTrace) {
  const Workspace workspace;
  const Level level = generatedTown(3, 1);
  BakeSettings settings;
  settings.reverbQuality = ReverbQuality::kLow;
  for (int shard = 0; shard < 2; ++shard)
    bakeLevel(level, settings, {.cache = workspace.path("cache"), .shard = Shard{shard, 2}});
  const Baked merged = bakeLevel(level, settings, {.cache = workspace.path("cache")});
  EXPECT_EQ(merged.figures.done.traced, 0U);
  EXPECT_TRUE(merged.file == bakeLevel(level, settings).file);
}

TEST(ReverbBake, CanBeLeftOutAndGrowsWithItsQuality) {
  const Level level = blockOfRooms(2, 1);
  BakeSettings settings;
  settings.reverb = false;
  Bytes last = bakeLevel(level, settings).file;
  EXPECT_FALSE(earshot_scene_has_reverb(api::Scene(last).get()));
  settings.reverb = true;
  for (const ReverbQuality quality : {ReverbQuality::kLow, ReverbQuality::kMedium, ReverbQuality::kHigh}) {
    settings.reverbQuality = quality;
    const Bytes file = bakeLevel(level, settings).file;
    EXPECT_GT(file.size(), last.size());
    EXPECT_TRUE(earshot_scene_has_reverb(api::Scene(file).get()));
    last = file;
  }
}

}  // namespace
}  // namespace earshot
