#include <numbers>

#include <fmt/core.h>

#include "baker/base/text/toml_value.h"
#include "baker/input/import/scene_defaults.h"
#include "tests/baker/input/import/imported.h"
#include "tests/baker_support/gltf_builder.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A wall 4 m wide, of as many triangles as its mark, so that a count of triangles tells which were baked.
std::string markedWall(const std::string& name, int mark, double x = 0) {
  std::string text = fmt::format("o {}\nv {} 0 0\nv {} 0 0\nv {} 3 0\n", name, x, x + 4, x);
  for (int i = 0; i < mark; ++i) text += "f -3 -2 -1\n";
  return text;
}

Level importWalls(const std::string& text, const std::string& toml = "") {
  const Workspace workspace;
  return importFile(workspace.write("a.obj", text), readSettings(workspace.write("a.toml", toml)));
}

size_t marksBaked(const std::string& text, const std::string& toml = "") {
  return importWalls(text, toml).triangles.size();
}

Level importGltfNodes(const std::string& members, const BakeSettings& settings = {}) {
  GltfBuilder gltf;
  gltf.addFloats({0, 0, 0, 1, 0, 0, 0, 1, 0});
  const std::string mesh = R"("meshes":[{"primitives":[{"attributes":{"POSITION":0},"material":0}]}],)";
  return importFile(gltf.write(Workspace(), mesh + members), settings);
}

TEST(Unseen, OneLevelOfDetailIsBakedHoweverItIsNamed) {
  const std::pair<const char*, const char*> names[] = {{"Wall_LOD0", "Wall_LOD1"},
                                                       {"Wall", "Wall_lod1"},
                                                       {"WallLOD0", "WallLOD2"},
                                                       {"Wall.LOD_1", "Wall.LOD_02"},
                                                       {"LOD0", "LOD1"},
                                                       {"LOD0_Wall", "LOD1_Wall"},
                                                       {"Wall_LOD0.003", "Wall_LOD1.001"},
                                                       {"A_LOD0 (1)", "A_LOD1 (1)"}};
  for (const auto& [fine, coarse] : names) {
    const std::string text = markedWall(coarse, 2) + markedWall(fine, 1);
    EXPECT_THAT(importWalls(text).notes, ElementsAre(HasSubstr(coarse)));
    EXPECT_EQ(marksBaked(text), 1U) << fine;
    EXPECT_EQ(marksBaked(text, "lod = 5"), 2U) << fine;
    EXPECT_EQ(marksBaked(text, "lod = 'all'"), 3U) << fine;
  }
}

TEST(Unseen, ACoarseFormThatStandsAloneIsBaked) {
  const std::string pair = markedWall("Wall_LOD0", 1) + markedWall("Wall_LOD1", 2);
  EXPECT_EQ(marksBaked(pair + markedWall("Wall_LOD1.001", 4, 4) + markedWall("Rock_LOD2", 8) +
                       markedWall("Lodge1", 16)),
            29U);
  EXPECT_EQ(marksBaked(pair, "ignore = '*_LOD0'"), 2U);
  EXPECT_EQ(marksBaked(pair, "keep = '*_LOD1'"), 3U);
}

TEST(Unseen, AProxyIsLeftOutBesideItsMesh) {
  for (const char* proxy :
       {"UCX_Wall", "UCX_Wall_01", "UBX_Wall_00.001", "usp_wall", "Wall-colonly", "Wall-convcolonly",
        "Wall_Collider", "WallCollision", "Wall_col", "COL_Wall", "Hull-colonly"}) {
    const std::string text = markedWall("Wall", 1) + markedWall(proxy, 2) + markedWall("Floor", 4, 20);
    EXPECT_THAT(importWalls(text).notes, ElementsAre(HasSubstr(proxy)));
    EXPECT_THAT(importWalls(text).warnings, ElementsAre());
    EXPECT_EQ(marksBaked(text), 5U) << proxy;
    EXPECT_EQ(marksBaked(text, "ignore = 'Wall'"), 4U) << proxy;
    EXPECT_EQ(marksBaked(text, "collision = 'instead'"), 6U) << proxy;
    EXPECT_EQ(marksBaked(text, "collision = 'both'"), 7U) << proxy;
  }
}

TEST(Unseen, WhatOnlyLooksLikeAProxyIsBaked) {
  for (const char* name : {"Wall-col", "Wall-convcol", "Wall_Column", "Ship_Hull", "Protocol"})
    EXPECT_EQ(marksBaked(markedWall("Wall", 1) + markedWall(name, 2)), 3U) << name;
  EXPECT_THAT(importWalls(markedWall("UCX_Wall", 1) + markedWall("UCX_Roof", 2)).warnings, ElementsAre());
  const Level stray = importWalls(markedWall("Wall", 1) + markedWall("UCX_Fence", 2, 9));
  EXPECT_EQ(stray.triangles.size(), 3U);
  EXPECT_THAT(stray.warnings, ElementsAre(HasSubstr("UCX_Fence")));
}

TEST(Unseen, AFloorThatIsNamedForCollisionsIsNoProxyOfTheWallsOnIt) {
  EXPECT_EQ(
      marksBaked("v 0 0 0\nv 50 0 0\nv 0 0 50\nv 0 3 50\no Walls\nf 1 2 4\no Floor_collision\nf 1 2 3\n"),
      2U);
}

TEST(Unseen, AHabitOfNamingNeedsTheNamesake) {
  EXPECT_EQ(marksBaked(markedWall("Rail_visual", 1) + markedWall("Wall_collision", 2)), 3U);
  EXPECT_EQ(marksBaked(markedWall("Wall_visual", 1) + markedWall("Wall_collision", 2)), 1U);
}

TEST(Unseen, AProxyTakesTheRoleOfItsDoor) {
  const Level level =
      importWalls(markedWall("Door", 1) + markedWall("UCX_Door_00", 2) + markedWall("Wall", 4, 9),
                  "doors = 'Door'\ncollision = 'instead'");
  ASSERT_EQ(level.movers.size(), 1U);
  EXPECT_EQ(level.movers[0].name, "Door");
  EXPECT_EQ(level.movers[0].triangles.size(), 2U);
}

TEST(Unseen, HiddenNodesHideTheirChildrenUnlessKept) {
  const std::string nodes =
      R"("extensionsRequired":["KHR_node_visibility"],"nodes":[{"mesh":0},{"name":"Draft","mesh":0},
      {"children":[1],"extensions":{"KHR_node_visibility":{"visible":false}}}])";
  EXPECT_EQ(importGltfNodes(nodes).triangles.size(), 1U);
  EXPECT_THAT(importGltfNodes(nodes).notes, ElementsAre(HasSubstr("\"Draft\"")));
  EXPECT_EQ(importGltfNodes(nodes, {.bakeHidden = true}).triangles.size(), 2U);
  EXPECT_EQ(importGltfNodes(nodes, {.keep = {"Draft"}}).triangles.size(), 2U);
}

template <class Number>
std::string bytesOfNumbers(std::initializer_list<Number> numbers) {
  return {reinterpret_cast<const char*>(numbers.begin()), numbers.size() * sizeof(Number)};
}

TEST(Unseen, AnObjectThat3dsHides) {
  const auto chunk = [](uint16_t type, const std::string& body) {
    return bytesOfNumbers({type}) + bytesOfNumbers({static_cast<uint32_t>(6 + body.size())}) + body;
  };
  const std::string mesh = chunk(
      0x4100,
      chunk(0x4110, bytesOfNumbers<uint16_t>({3}) + bytesOfNumbers<float>({0, 0, 0, 1, 0, 0, 0, 0, 1})) +
          chunk(0x4120, bytesOfNumbers<uint16_t>({1, 0, 1, 2, 0})));
  const std::string objects = chunk(0x4000, std::string("Wall") + '\0' + mesh) +
                              chunk(0x4000, std::string("Draft") + '\0' + chunk(0x4010, "") + mesh);
  const Workspace workspace;
  const std::filesystem::path file = workspace.write("a.3ds", chunk(0x4D4D, chunk(0x3D3D, objects)));
  EXPECT_EQ(importFile(file).triangles.size(), 1U);
  EXPECT_THAT(importFile(file).notes, ElementsAre(HasSubstr("Draft")));
  EXPECT_EQ(importFile(file, {.bakeHidden = true}).triangles.size(), 2U);

  const std::string name = std::string("Wall") + '\0', seen = chunk(0x4000, name + mesh),
                    hidden = chunk(0x4000, name + chunk(0x4010, "") + mesh);
  const std::string keyframes =
      chunk(0xB000, chunk(0xB002, chunk(0xB010, name + bytesOfNumbers<uint16_t>({0, 0, 0xFFFF}))));
  for (const std::string& namesakes : {seen + hidden, hidden + seen}) {
    workspace.write("a.3ds", chunk(0x4D4D, chunk(0x3D3D, namesakes) + keyframes));
    EXPECT_EQ(importFile(file).triangles.size(), 1U);
  }
}

TEST(Unseen, AScaleOfZeroHidesOnlyWhatItLeavesNoSurface) {
  const Level level = importGltfNodes(
      R"("nodes":[{"mesh":0,"scale":[1,1,0]},{"mesh":0,"scale":[0,1,1]},{"mesh":0,"scale":[0,0,0]}])");
  EXPECT_EQ(level.triangles.size(), 1U);
}

TEST(Unseen, GltfGroupsItsLevelsOfDetail) {
  const std::string nodes =
      R"("scenes":[{"nodes":[0]}],"nodes":[{"mesh":0,"extensions":{"MSFT_lod":{"ids":[1]}}},{"mesh":0,"scale":[2,2,2]}])";
  EXPECT_EQ(importGltfNodes(nodes).size.x, 1);
  EXPECT_EQ(importGltfNodes(nodes, {.lod = 1}).size.x, 2);
}

TEST(Choices, InTheExtrasCountWhereTheSettingsSayNothing) {
  const std::string nodes =
      R"("materials":[{"name":"Pane","extras":{"earshot":{"material":{"preset":"glass","name":"thin"}}}}],
      "nodes":[{"name":"House","mesh":0,"extras":{"earshot":{"material":"brick","occluder":"local","colour":1}}},
      {"name":"Gate","mesh":0,"extras":{"earshot":{"role":"door"}}},{"mesh":0,"extras":{"earshot":{"role":"ignore"}}}])";
  Level level = importGltfNodes(nodes);
  ASSERT_EQ(level.triangles.size(), 1U);
  EXPECT_EQ(level.materials[level.triangles[0].surface.material].name, "thin");
  EXPECT_EQ(level.triangles[0].surface.occluder, Occluder::kLocal);
  EXPECT_EQ(level.movers.at(0).name, "Gate");
  EXPECT_THAT(level.warnings, ElementsAre(HasSubstr("node \"House\"")));
  level = importGltfNodes(nodes, {.materials = {{{"House"}, materialPresets()[1]}}});
  EXPECT_EQ(level.materials[level.triangles[0].surface.material].name, materialPresets()[1].name);
  EXPECT_THAT(
      refusalOf([] {
        importGltfNodes(R"("nodes":[{"name":"A","mesh":0,"extras":{"earshot":{"material":"brik"}}}])");
      }),
      HasSubstr("node \"A\""));
}

TEST(Choices, OfTheSceneAreDefaults) {
  const Workspace workspace;
  BakeSettings settings{
      .meshes = {workspace.write(
          "a.gltf",
          R"({"scenes":[{"extras":{"earshot":{"voxel_sizes":[0.5],"local_size":2,"layouts":["5.1"]}}}]})")}};
  const TomlValue given = TomlValue::parse("a.toml", "local_size = 1");
  takeSceneDefaults(settings, &given);
  EXPECT_THAT(settings.voxelSizes, ElementsAre(0.5));
  EXPECT_THAT(settings.audio.layouts, ElementsAre("5.1"));
  EXPECT_EQ(settings.localSize, 1);
}

/// A surface of revolution about the origin, from its radius and height at each share of the way from its
/// middle.
template <class Profile>
std::string turnedShape(const char* name, const Profile& profile) {
  std::string text = fmt::format("o {}\n", name);
  for (int i = 0; i < 128; ++i) {
    for (const auto& [round, along] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}}) {
      const double angle = (i % 16 + round) * std::numbers::pi / 8;
      const int ring = i / 16 + along;
      const auto [radius, height] = profile(ring / 8.0);
      text += fmt::format("v {} {} {}\n", radius * std::cos(angle), height, radius * std::sin(angle));
    }
    text += "f -4 -3 -2\nf -4 -2 -1\n";
  }
  return text;
}

TEST(Backdrop, IsNamedButAValleyIsNot) {
  const Workspace workspace;
  const auto warnings = [&](const std::string& shape) {
    return importLevel({.meshes = {workspace.write("a.obj", markedWall("House", 1, 1) + shape)}}).warnings;
  };
  for (const double radius : {60.0, 150.0, 9000.0}) {
    const auto dome = [&](double share) {
      return std::pair{radius * std::sin(1.6 * share), radius * std::cos(1.6 * share)};
    };
    EXPECT_THAT(
        warnings(turnedShape("Ball", dome)),
        ElementsAre(testing::AllOf(HasSubstr("ignore = \"Ball\""), testing::Not(HasSubstr("scale")))));
  }
  EXPECT_THAT(warnings(turnedShape("Ring",
                                   [](double share) {
                                     return std::pair{400.0, 90 * share};
                                   })),
              ElementsAre(HasSubstr("Ring")));
  EXPECT_THAT(warnings(turnedShape("Valley",
                                   [](double share) {
                                     return std::pair{300 * share, 90 * share * share};
                                   })),
              ElementsAre());
}

}  // namespace
}  // namespace earshot
