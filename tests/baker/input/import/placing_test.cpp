// Each expected place is worked out by hand from the format's specification.
#include <random>

#include <fmt/core.h>

#include "baker/input/import/triangulate.h"
#include "tests/baker/input/import/imported.h"
#include "tests/baker_support/gltf_builder.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// In metres with Z up. The node "Part" (id 2) holds a triangle with a corner on each axis, and hangs on
/// "Top" (id 3).
Level importFbxPart(const std::string& own, const std::string& ofParent = "", const std::string& objects = "",
                    const std::string& links = "", const BakeSettings& settings = {}) {
  const std::string text =
      R"(GlobalSettings: { Properties70: { P: "UpAxis","","","",2 P: "FrontAxis","","","",1
      P: "FrontAxisSign","","","",-1 P: "UnitScaleFactor","","","",100 } }
      Objects: { Geometry: 1, "Geometry::", "Mesh" { Vertices: *9 { a: 1,0,0,0,1,0,0,0,1 } PolygonVertexIndex: *3 { a: 0,1,-3 } }
      Model: 2, "Model::Part", "Mesh" { Properties70: { )" +
      own + R"( } } Model: 3, "Model::Top", "Null" { Properties70: { )" + ofParent + " } } " + objects +
      R"( } Connections: { C: "OO",3,0 C: "OO",2,3 C: "OO",1,2 )" + links + " }";
  return importFile(Workspace().write("a.fbx", text), settings);
}

std::string fbxSetting(const char* name, const char* values) {
  return fmt::format(R"(P: "{}","","","",{} )", name, values);
}

std::vector<long> inMillimetres(std::vector<long> metres) {
  for (long& number : metres) number *= 1000;
  return metres;
}

TEST(ImportFbx, FollowsEachKindOfScaleInheritance) {
  const auto corners = [](const char* kind) {
    return cornerMillimetres(importFbxPart(fbxSetting("InheritType", kind) +
                                               fbxSetting("Lcl Rotation", "0,0,90") +
                                               fbxSetting("Lcl Translation", "1,0,0"),
                                           fbxSetting("Lcl Scaling", "2,3,4")));
  };
  EXPECT_EQ(corners("0"), inMillimetres({2, 2, 0, -1, 0, 0, 2, 0, 4}));
  EXPECT_EQ(corners("1"), inMillimetres({2, 3, 0, 0, 0, 0, 2, 0, 4}));
  EXPECT_EQ(corners("2"), inMillimetres({2, 1, 0, 1, 0, 0, 2, 0, 1}));
}

TEST(ImportFbx, TurnsBeforeAndInAnotherOrderOnlyWhenRotationIsActive) {
  const auto corners = [](const char* active) {
    return cornerMillimetres(
        importFbxPart(fbxSetting("RotationActive", active) + fbxSetting("PreRotation", "0,0,180") +
                      fbxSetting("RotationOrder", "5") + fbxSetting("Lcl Rotation", "90,0,90")));
  };
  EXPECT_EQ(corners("0"), inMillimetres({0, 1, 0, 0, 0, 1, 1, 0, 0}));
  EXPECT_EQ(corners("1"), inMillimetres({0, 0, 1, 1, 0, 0, 0, 1, 0}));
}

TEST(ImportFbx, LeavesOutWhatANodeItsParentOrItsLayerHides) {
  const std::string off = fbxSetting("Visibility", "0");
  const std::string layer =
      R"(CollectionExclusive: 4, "DisplayLayer::Draft", "DisplayLayer" { Properties70: { P: "Show","","","",0 } })";
  EXPECT_THAT(refusalOf([&] { importFbxPart(off); }), HasSubstr("hidden"));
  EXPECT_THAT(refusalOf([&] { importFbxPart("", off); }), HasSubstr("hidden"));
  EXPECT_THAT(refusalOf([&] { importFbxPart("", "", layer, R"(C: "OO",2,4)"); }), HasSubstr("hidden"));
  EXPECT_EQ(importFbxPart("", "", layer, R"(C: "OO",2,4)", {.keep = {"Draft"}}).triangles.size(), 1U);
  EXPECT_EQ(importFbxPart(fbxSetting("Visibility Inheritance", "0"), off).triangles.size(), 1U);
}

TEST(ImportFbx, GivesEachInstanceItsOwnMaterialAndOffset) {
  const std::string more =
      R"(Material: 5, "Material::Glass", "" { } Model: 6, "Model::Copy", "Mesh" { Properties70: { )" +
      fbxSetting("GeometricTranslation", "5,0,0") + " } }";
  const Level level =
      importFbxPart("", "", more, R"(C: "OO",5,2 C: "OO",6,0 C: "OO",1,6)", {.ignore = {"Glass"}});
  EXPECT_EQ(cornerMillimetres(level), inMillimetres({6, 0, 0, 5, 1, 0, 5, 0, 1}));
}

/// In metres with Z up. The geometry "g" has a corner on each axis; `node` is the inside of a node with only
/// an id.
Level importColladaNode(const std::string& node, const std::string& libraries = "",
                        const BakeSettings& settings = {}) {
  const std::string text =
      R"(<COLLADA><scene><instance_visual_scene url="#s"/></scene><library_visual_scenes>
      <visual_scene id="s"><node id="OnlyId">)" +
      node + R"(</node></visual_scene></library_visual_scenes>)" + libraries +
      R"(<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a">9 1 0 0 0 1 0 0 0 1</float_array>
      <technique_common><accessor source="#a" offset="1" stride="3"/></technique_common></source>
      <vertices id="v"><input semantic="POSITION" source="#p"/></vertices><tristrips material="m"><input semantic="NORMAL" offset="0"/>
      <input semantic="VERTEX" offset="1"/><p>7 0 7 1 7 2</p><novelty/></tristrips></mesh></geometry></library_geometries>
      <asset><up_axis>Z_UP</up_axis></asset></COLLADA>)";
  return importFile(Workspace().write("a.dae", text), settings);
}

constexpr const char* kColladaUse = R"(<instance_geometry url="#g"/>)";

TEST(ImportCollada, PlacesByLongAxesSkewsAndANodesOwnUnits) {
  const auto corners = [](const std::string& step) {
    return cornerMillimetres(importColladaNode(step + kColladaUse));
  };
  EXPECT_EQ(corners("<rotate>5 5 5 120</rotate>"), inMillimetres({0, 1, 0, 0, 0, 1, 1, 0, 0}));
  EXPECT_EQ(corners("<skew>45 0 2 0 3 0 0</skew>"), inMillimetres({1, 0, 0, 1, 1, 0, 0, 0, 1}));
  EXPECT_EQ(corners(R"(<asset><unit meter="2"/></asset><translate>1 0 0</translate>)"),
            inMillimetres({4, 0, 0, 2, 2, 0, 2, 0, 2}));
  EXPECT_EQ(corners("<asset><up_axis>Y_UP</up_axis></asset>"), inMillimetres({1, 0, 0, 0, 0, 1, 0, -1, 0}));
}

TEST(ImportCollada, PosesASkinFromItsBindShape) {
  const std::string skin = R"(<library_controllers><controller id="c"><skin source="#g">
      <bind_shape_matrix>2 0 0 0 0 2 0 0 0 0 2 0 0 0 0 1</bind_shape_matrix><source id="j"><Name_array>bone</Name_array></source>
      <source id="i"><float_array>1 0 0 -1 0 1 0 0 0 0 1 0 0 0 0 1</float_array></source><source id="w"><float_array>1</float_array></source>
      <joints><input semantic="JOINT" source="#j"/><input semantic="INV_BIND_MATRIX" source="#i"/></joints>
      <vertex_weights><input semantic="JOINT" offset="0"/><input semantic="WEIGHT" source="#w" offset="1"/>
      <vcount>1 1 1</vcount><v>0 0 0 0 -1 0</v></vertex_weights></skin></controller></library_controllers>)";
  const Level level = importColladaNode(
      R"(<translate>0 5 0</translate><instance_controller url="#c"/><node sid="bone"><translate>4 0 0</translate></node>)",
      skin);
  EXPECT_EQ(cornerMillimetres(level), inMillimetres({5, 5, 0, 3, 7, 0, 0, 0, 2}));
}

TEST(ImportCollada, NamesInstancesHidesNodesAndTellsOfOtherFiles) {
  const std::string nodes = std::string(kColladaUse) +
                            R"(<instance_node url="wing.dae#Hall"/><instance_geometry url="#g">
      <bind_material><technique_common><instance_material symbol="m" target="#Glass"/></technique_common></bind_material>
      </instance_geometry><node><extra><technique profile="FCOLLADA"><visibility>0.0</visibility></technique></extra>)" +
                            kColladaUse + "</node>";
  const Level level = importColladaNode(nodes, "", {.ignore = {"Glass"}, .local = {"OnlyId"}});
  ASSERT_EQ(level.triangles.size(), 1U);
  EXPECT_EQ(level.triangles[0].surface.occluder, Occluder::kLocal);
  EXPECT_THAT(level.warnings, ElementsAre(HasSubstr("\"wing.dae#Hall\" is in another file")));
}

TEST(ImportGltf, PosesASkinWhereverItsNodeIsAndAppliesMorphs) {
  GltfBuilder gltf;
  gltf.addFloats({1, 0, 0, 0, 1, 0, 0, 0, 1});
  gltf.addBytes(std::string(12, '\0'), "VEC4", 5121, 3);
  gltf.addFloats({1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0}, 4);
  const auto file =
      R"("meshes":[{"weights":[1],"primitives":[{"attributes":{"POSITION":0,"JOINTS_0":1,"WEIGHTS_0":2},
      "targets":[{"POSITION":0}]}]}],"skins":[{"joints":[1]}],
      "nodes":[{"mesh":0,"skin":0,"translation":[9,9,9]},{"translation":[3,0,0]},{"children":[1],"translation":[1,0,0]}])";
  EXPECT_EQ(cornerMillimetres(importFile(gltf.write(Workspace(), file), {.up = UpAxis::kZ})),
            inMillimetres({6, 0, 0, 4, 2, 0, 4, 0, 2}));
}

TEST(ImportX3d, PlacesInstancesAndTakesOneChoiceAndOneLevelOfDetail) {
  const Level level =
      importFile(Workspace().write("a.x3d", R"(<X3D><Scene><Switch whichChoice="1"><Shape><Box/></Shape>
      <Shape DEF="Part"><TriangleSet><Coordinate point="1 0 0, 0 1 0, 0 0 1"/></TriangleSet></Shape></Switch>
      <Transform center="1 0 0" scale="2 2 2"><LOD><Shape USE="Part"/><Shape><Box/></Shape></LOD></Transform></Scene></X3D>)"),
                 {.up = UpAxis::kZ});
  EXPECT_EQ(cornerMillimetres(level),
            inMillimetres({1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, -1, 2, 0, -1, 0, 2}));
  EXPECT_THAT(level.warnings, ElementsAre());
}

TEST(ImportFormats, GiveLevelsOnAMapGridThatCanBeAsked) {
  const Workspace workspace;
  workspace.write("a.obj", "v 1500000 0 0\nv 1500009 0 0\nv 1500000 3 0\nf 1 2 3\n");
  ASSERT_EQ(workspace.earshot({"bake", "a.obj", "--device", "cpu", "--maps-only", "-o", "a.earshot"}).status,
            0);
  const Outcome answer =
      workspace.earshot({"query", "a.earshot", "--source", "1500001,2,1", "--listener", "1500004,2,1"});
  EXPECT_THAT(answer.out, HasSubstr("direct")) << answer.err;
}

TEST(ImportPly, ReadsStripsAndUnknownElementsInAnyOrder) {
  const Level level = importFile(Workspace().write(
      "a.ply",
      "ply\nformat ascii 1.0\nelement tristrips 1\nproperty list int int vertex_indices\nelement camera "
      "1\nproperty float x\n"
      "element vertex 4\nproperty double z\nproperty list uchar float more\nproperty double y\nproperty "
      "double x\nend_header\n"
      "8 0 1 2 3 -1 1 1 0\n99\n0 0 0 900000.001\n1 1 7 0 900000.001\n0 0 1 900000.001\n1 0 1 900000.001\n"));
  EXPECT_EQ(level.triangles.size(), 2U);
  EXPECT_EQ(level.size, (Vec3{0, 1, 1}));
  EXPECT_EQ(cornerMillimetres(level)[0], 900000001);
}

TEST(Triangulator, LeavesEveryHoleOpen) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<Vec3f> vertices;
    std::vector<std::vector<uint32_t>> rings;
    const auto addSquare = [&](float y, float z, float side) {
      const auto first = static_cast<uint32_t>(vertices.size());
      vertices.insert(vertices.end(),
                      {{0, y, z}, {0, y + side, z}, {0, y + side, z + side}, {0, y, z + side}});
      rings.push_back({first, first + 1, first + 2, first + 3});
      if (random() % 2 == 0) std::ranges::reverse(rings.back());
      return double{side} * side;
    };
    double left = addSquare(0, 0, 17);
    for (const float y : {1.0F, 5.0F, 9.0F, 13.0F}) {
      for (const float z : {1.0F, 5.0F, 9.0F, 13.0F}) {
        if (random() % 2 == 0)
          left -= addSquare(y + static_cast<float>(random() % 2), z, static_cast<float>(1 + random() % 2));
      }
    }
    ModelMesh mesh;
    Triangulator().addFaceWithHoles(rings, vertices, "", mesh);
    for (const auto& [a, b, c] : mesh.triangles)
      left -= length(cross(vertices[b] - vertices[a], vertices[c] - vertices[a])) / 2;
    ASSERT_NEAR(left, 0, 1e-3) << trial;
  }
}

}  // namespace
}  // namespace earshot
