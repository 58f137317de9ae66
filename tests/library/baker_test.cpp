#include "earshot/leaks.hpp"
#include "earshot/panner.hpp"
#include "earshot/solver.hpp"
#include "tests/library/box_parts.h"
#include "tests/library/refusals.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

EarshotPathStatus statusAlongHall(std::span<const uint8_t> file) {
  const api::Scene scene(file);
  return api::Solver(scene).query({1, 2, 1.5}, {7, 2, 1.5}).status;
}

TEST(BakeLibrary, AWallBlocksUntilItIsRemoved) {
  api::Baker baker = hallBaker();
  const EarshotPartId wall = baker.add(partition().part("Wall"));
  EXPECT_EQ(statusAlongHall(baker.bake()), EARSHOT_PATH_BLOCKED);
  EXPECT_EQ(baker.lastBake().triangle_count, 24U);
  baker.remove(wall);
  EXPECT_EQ(statusAlongHall(baker.bake()), EARSHOT_PATH_DIRECT);
}

TEST(BakeLibrary, ADoorByItsRoleIsADoorByTheSettings) {
  const BoxMesh leaf = partition();
  api::Baker byRole = hallBaker(), byName = hallBaker();
  EarshotPart door = leaf.part("Gate");
  byName.add(door);
  byName.setSettings("layouts = []\nhrtf = false\ndoors = 'Ga*'");
  door.role = EARSHOT_PART_DOOR;
  byRole.add(door);
  ASSERT_EQ(bakedCopy(byRole), bakedCopy(byName));

  const api::Scene scene(byRole.bake());
  api::World world(scene);
  api::Solver solver(scene);
  EXPECT_EQ(solver.query({1, 2, 1.5}, {7, 2, 1.5}, &world).status, EARSHOT_PATH_BLOCKED);
  world.setOpenness(world.find("Gate"), 1);
  EXPECT_EQ(solver.query({1, 2, 1.5}, {7, 2, 1.5}, &world).status, EARSHOT_PATH_DIRECT);
}

TEST(BakeLibrary, PatternsMatchMaterialsAndAncestors) {
  const BoxMesh wall = partition();
  api::Baker baker = hallBaker();
  EarshotPart group = earshot_part(), child = wall.part("Panel");
  group.name = "Props";
  child.parent = baker.add(group);
  child.material = "Velvet";
  baker.add(child);
  EXPECT_EQ(statusAlongHall(baker.bake()), EARSHOT_PATH_BLOCKED);
  for (const char* settings : {"ignore = 'props'", "[[material]]\nmatch = 'Velvet'\npreset = 'curtain'"}) {
    baker.setSettings(settings);
    EXPECT_EQ(statusAlongHall(baker.bake()), EARSHOT_PATH_DIRECT) << settings;
  }
  baker.setSettings("\xEF\xBB\xBFignore = 'Nothing'\r\n");
  baker.bake();
  EXPECT_THAT(baker.warnings(), ElementsAre(HasSubstr("Nothing")));
}

TEST(BakeLibrary, RemovingAPartTakesAllBelowItAndNoOther) {
  const BoxMesh wall = partition(), crate({1, 1, 0}, {2, 2, 1});
  api::Baker baker = hallBaker(), expected = hallBaker();
  EarshotPart part = wall.part();
  const EarshotPartId top = part.parent = baker.add(earshot_part());
  baker.add(crate.part());
  part.parent = baker.add(part);
  const EarshotPartId grandchild = baker.add(part);
  baker.remove(top);
  expected.add(crate.part());
  EXPECT_EQ(bakedCopy(baker), bakedCopy(expected));
  expectFailure(EARSHOT_NOT_FOUND, "is no part", [&] { baker.remove(grandchild); });
}

TEST(BakeLibrary, StridesTransformsAndAxesGiveTheSameLevel) {
  api::Baker plain = hallBaker();
  // In Unreal's centimetres and left hand, half size under a parent that doubles it, with no indices.
  const BoxMesh small({0, 0, 0}, {400, -200, 150});
  std::vector<float> wide;
  for (const size_t index : small.indices) {
    wide.insert(wide.end(), {small.positions[3 * index], small.positions[3 * index + 1],
                             small.positions[3 * index + 2], NAN, NAN});
  }
  EarshotBakerConfig config = earshot_baker_config();
  config.axes = earshot_axes(EARSHOT_ENGINE_UNREAL);
  api::Baker foreign(config);
  foreign.setSettings("layouts = []\nhrtf = false");
  EarshotPart parent = earshot_part(), part = earshot_part();
  parent.x_axis.x = parent.y_axis.y = parent.z_axis.z = 2;
  part.parent = foreign.add(parent);
  part.vertices = wide.data();
  part.vertex_count = 36;
  part.vertex_stride = 5 * sizeof(float);
  part.triangle_count = 12;
  foreign.add(part);
  EXPECT_EQ(bakedCopy(foreign), bakedCopy(plain));
}

TEST(BakeLibrary, AfterAnyEditsARebakeIsAFreshBake) {
  std::mt19937 random(1);
  const BoxMesh box({0, 0, 0}, {2, 1, 1});
  api::Baker edited = hallBaker();
  std::vector<std::pair<EarshotPartId, EarshotPart>> parts;
  for (int step = 0; step < 8; ++step) {
    const EarshotPart part = tumbled(box, random, 8);
    if (step % 4 == 3) {
      edited.remove(parts.front().first);
      parts.erase(parts.begin());
    } else if (step % 4 == 2) {
      edited.replace(parts.back().first, parts.back().second = part);
    } else {
      parts.emplace_back(edited.add(part), part);
    }
    api::Baker fresh = hallBaker();
    for (const auto& kept : parts) fresh.add(kept.second);
    ASSERT_EQ(bakedCopy(edited), bakedCopy(fresh)) << step;
  }
}

TEST(BakeLibrary, AnEditRebakesOnlyTheColumnsNearIt) {
  api::Baker baker = hallBaker(120);
  baker.bake();
  EXPECT_EQ(baker.lastBake().columns_baked, baker.lastBake().column_count);
  baker.bake();
  EXPECT_EQ(baker.lastBake().columns_baked, 0U);
  const EarshotPartId wall = baker.add(partition().part());
  baker.bake();
  EXPECT_GT(baker.lastBake().columns_baked, 0U);
  EXPECT_LT(baker.lastBake().columns_baked, baker.lastBake().column_count / 4);
  baker.remove(wall);
  baker.bake();
  EXPECT_EQ(baker.lastBake().columns_baked, 0U) << "an undo";
}

TEST(BakeLibrary, EndlessEditsTakeBoundedMemory) {
  api::Baker baker = hallBaker(5);
  const EarshotPartId crate = baker.add(earshot_part());
  size_t first = 0;
  for (int step = 0; step < 10; ++step) {
    const float x = 0.5F + 0.3F * static_cast<float>(step);
    baker.replace(crate, BoxMesh({x, 1, 0}, {x + 1, 3, 2}).part());
    baker.bake();
    if (step == 0) first = baker.memory();
  }
  EXPECT_LT(baker.memory(), 3 * first);
}

TEST(BakeLibrary, BakesTablesAloneFromFilesInMemory) {
  const std::string layout = "label,azimuth\nA,0\nB,120\nC,-120\n";
  api::Baker first, second;
  const std::vector<uint8_t> defaults = bakedCopy(first);
  second.setFile("rooms/trío.csv", {reinterpret_cast<const uint8_t*>(layout.data()), layout.size()});
  second.setFile("head.earshot", defaults);
  second.setSettings("layouts = 'rooms/trío.csv'\nhrtf = 'head.earshot'");
  const std::vector<uint8_t> copied = bakedCopy(second);
  second.setSettings("layouts = 'rooms/trío.csv'");
  EXPECT_EQ(bakedCopy(second), copied);
  const api::Scene scene(copied);
  EXPECT_FALSE(scene.info().has_level);
  EXPECT_EQ(earshot_panner_channel_count(api::Panner(scene, api::Panner::configFor("trío")).get()), 3U);
}

TEST(BakeLibrary, KeepsTheContentAndTheSizeAskedFor) {
  api::Baker baker = hallBaker();
  baker.setSettings("");
  const size_t whole = baker.bake().size();
  EarshotBakeConfig config = earshot_bake_config();
  config.max_bytes = whole / 2;
  EXPECT_LE(baker.bake(config).size(), whole / 2);
  EXPECT_THAT(baker.warnings(), ElementsAre(HasSubstr("left out")));
  config = earshot_bake_config();
  config.content = EARSHOT_BAKE_MAPS_ONLY;
  EXPECT_FALSE(api::Scene(baker.bake(config)).info().has_voxels);
}

TEST(BakeLibrary, FindsTheGapInAWall) {
  api::Baker baker = hallBaker();
  EXPECT_EQ(api::findLeaks(baker.bake()).report.closed_rooms, 1U);
  baker.add(BoxMesh({3.95F, 0, 0}, {4.05F, 4, 2.5F}).part());
  baker.add(BoxMesh({3.95F, 0, 2.5F}, {4.05F, 3.5F, 3}).part());
  EarshotLeakConfig config = earshot_leak_config();
  config.has_inside = config.has_outside = 1;
  config.inside = {2, 2, 1.5};
  config.outside = {6, 2, 1.5};
  const api::Leaks leaks = api::findLeaks(baker.bake(), config);
  EXPECT_EQ(leaks.report.verdict, EARSHOT_ROOM_LEAKS);
  ASSERT_EQ(leaks.gaps.size(), 1U);
  EXPECT_NEAR(leaks.gaps[0].centre.y, 3.75, 0.15);
  EXPECT_NEAR(leaks.gaps[0].centre.z, 2.75, 0.15);
  config.inside = {4, 2, 1};
  expectInvalid("`inside = 4,2,1` lies in a solid", [&] { api::findLeaks(baker.bake(), config); });
  config.inside.x = NAN;
  expectInvalid("not a point", [&] { api::findLeaks(baker.bake(), config); });
  expectFailure(EARSHOT_DAMAGED_DATA, "", [&] { api::findLeaks(baker.bake().first(40)); });
}

}  // namespace
}  // namespace earshot
