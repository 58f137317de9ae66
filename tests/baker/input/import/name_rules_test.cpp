#include "tests/baker/input/import/imported.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kNamedParts = R"(v 0 0 0
v 4 0 0
v 0 3 0
v 0.5 0 0
o House
f 1 2 3
g Pane
usemtl Glass
f 1 2 3
o Door_1
g leaf
usemtl Oak
f 1 4 3
g knob
usemtl Glass
f 1 4 4
o Crate
usemtl Oak
f 1 4 3
o River
usemtl Water
f 1 2 3
)";

Level importNamedParts(const std::string& toml) {
  const Workspace workspace;
  return importFile(workspace.write("a.obj", kNamedParts), readSettings(workspace.write("a.toml", toml)));
}

TEST(NameRules, LetTheNearestNameWin) {
  const Level level = importNamedParts(R"(ignore = ["Door*", "oak", "Water"]
      global = "House"
      local = "Pane"
      material = [{ match = "House", preset = "brick" }, { match = "Glass", preset = "curtain" }])");
  ASSERT_EQ(level.triangles.size(), 2U);
  const Surface house = level.triangles[0].surface, pane = level.triangles[1].surface;
  EXPECT_EQ(level.materials[house.material].name, "brick");
  EXPECT_EQ(house.occluder, Occluder::kGlobal);
  EXPECT_EQ(level.materials[pane.material].name, "curtain");
  EXPECT_EQ(pane.occluder, Occluder::kLocal);
  EXPECT_EQ(pane.material, 0);
  EXPECT_EQ(level.materials.back().name, "brick");
  EXPECT_TRUE(level.warnings.empty());
}

TEST(NameRules, MakeEverythingGlobalAtLocalSizeZero) {
  for (const Triangle& triangle : importNamedParts("local_size = 0\nlocal = '*'").triangles) {
    EXPECT_EQ(triangle.surface.occluder, Occluder::kGlobal);
  }
}

TEST(NameRules, TakeMoversOutOfTheLevelWithTheirChildren) {
  const Level level =
      importNamedParts("doors = 'Door_*'\nmovers = 'Crate'\nmaterial = { match = 'Oak', preset = 'wood' }");
  EXPECT_EQ(level.triangles.size(), 3U);
  ASSERT_EQ(level.movers.size(), 2U);
  EXPECT_EQ(level.movers[0].name, "Door_1");
  EXPECT_EQ(level.movers[0].triangles.size(), 2U);
  EXPECT_EQ(level.materials[level.movers[0].surface.material].name, "wood");
  EXPECT_EQ(level.movers[0].surface.occluder, Occluder::kGlobal);
  EXPECT_EQ(level.movers[1].surface.occluder, Occluder::kLocal);
}

TEST(NameRules, RefuseAMoverThatTheRuntimeCouldNotHold) {
  EXPECT_THAT(refusalOf([] { importNamedParts("movers = 'River'\nscale = 50"); }),
              HasSubstr("\"River\" is 200 m across"));
}

TEST(NameRules, DeliverAnIgnoredMeshToItsSource) {
  const Level level = importNamedParts("ignore = 'Water'\nsource = { name = 'river', mesh = 'River' }");
  ASSERT_EQ(level.namedMeshes.size(), 1U);
  EXPECT_THAT(level.namedMeshes[0].triangles,
              ElementsAre(TriangleCorners{{{0, 0, 0}, {4, 0, 0}, {0, 0, 3}}}));
}

TEST(NameRules, MatchEachOfAnObjFacesGroupsAndAllOfThemTogether) {
  const Workspace workspace;
  const std::filesystem::path file =
      workspace.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\no Crate room\nf 1 2 3\ng props Crate\nf 1 2 3\n");
  for (const char* pattern : {"props", "Crate", "props Crate"}) {
    EXPECT_EQ(importFile(file, {.ignore = {pattern}}).triangles.size(), 1U) << pattern;
    EXPECT_EQ(importFile(file, {.movers = {pattern}}).movers.at(0).name, "props Crate");
  }
}

TEST(NameRules, TellOfPatternsThatMatchNothingOrEverything) {
  EXPECT_THAT(importNamedParts("doors = 'Dor_1'").warnings,
              ElementsAre("the doors pattern \"Dor_1\" matches no node. Did you mean \"Door_1\"?"));
  EXPECT_THAT(refusalOf([] { importNamedParts("ignore = '*'"); }), HasSubstr("nothing is left to bake"));
}

TEST(LevelChecks, NameTheMeshThatIsTooFar) {
  const std::string text = std::string(kNamedParts) + "o Sky_Dome\nv 1e12 0 0\nf 1 2 5\n";
  const Workspace workspace;
  const std::filesystem::path file = workspace.write("a.obj", text);
  EXPECT_THAT(importRefusal(file), HasSubstr("mesh \"Sky_Dome\" reaches 1e+12 m from the rest of the level"));
  EXPECT_EQ(importFile(file, {.ignore = {"Sky_Dome"}}).size, (Vec3{4, 0, 3}));
}

TEST(DemoLevel, ImportsWithItsDoorsAndNoWarning) {
  const Level level = importLevel(readSettings(sourcePath("assets/demo/house.toml")));
  EXPECT_THAT(level.warnings, ElementsAre());
  EXPECT_EQ(level.movers.size(), 8U);
  EXPECT_NEAR(level.size.x, 32, 1e-3);
}

}  // namespace
}  // namespace earshot
