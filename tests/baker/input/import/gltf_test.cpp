#include <fmt/core.h>
#include <meshoptimizer.h>

#include "tests/baker/input/import/imported.h"
#include "tests/baker_support/gltf_builder.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string kOneGltfMesh = R"("meshes":[{"primitives":[{"attributes":{"POSITION":0}}]}],)";

GltfBuilder unitGltfTriangle() {
  GltfBuilder gltf;
  gltf.addFloats({0, 0, 0, 1, 0, 0, 0, 1, 0});
  return gltf;
}

TEST(ImportGltf, PlacesInstancesInsideTheirNode) {
  GltfBuilder gltf = unitGltfTriangle();
  gltf.addFloats({1, 0, 0, 2, 0, 0});
  gltf.addFloats({0, 0, 0, 1, 0, 1, 0, 0}, 4);
  const Workspace workspace;
  const Level level = importFile(gltf.write(workspace, kOneGltfMesh + R"("nodes":[{"mesh":0,"scale":[2,2,2],
      "extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":1,"ROTATION":2}}}}])"));
  EXPECT_THAT(cornerMillimetres(level), ElementsAre(2000, 0, 0, 4000, 0, 0, 2000, 0, 2000,  //
                                                    4000, 0, 0, 2000, 0, 0, 4000, 0, 2000));
  EXPECT_THAT(level.inputs, ElementsAre(workspace.path("level.gltf"), workspace.path("the data.bin")));
}

TEST(ImportGltf, ReadsQuantizedAndSparsePositions) {
  GltfBuilder gltf;
  gltf.addBytes(bytesOfValues<int16_t>({0, 0, 0, 9, -32768, 0, 0, 9, 0, 0, 0, 9}), "VEC3", 5122, 3,
                R"(,"normalized":true,"sparse":{"count":1,"indices":{"bufferView":1,"componentType":5121},
                   "values":{"bufferView":2}})",
                R"(,"byteStride":8)");
  gltf.addBytes("\2", "SCALAR", 5121, 1);
  gltf.addBytes(bytesOfValues<int16_t>({0, 32767, 0}), "VEC3", 5122, 1);
  EXPECT_THAT(
      cornerMillimetres(importFile(gltf.write(Workspace(), kOneGltfMesh + R"("nodes":[{"mesh":0}])"))),
      ElementsAre(0, 0, 0, -1000, 0, 0, 0, 0, 1000));
}

TEST(ImportGltf, ReadsMeshoptCompressionButNoFalseSize) {
  const std::vector<float> points{0, 0, 0, 1, 0, 0, 0, 1, 0};
  std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(3, 12));
  packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), points.data(), 3, 12));
  const Workspace workspace;
  const auto fileClaiming = [&](size_t count) {
    GltfBuilder gltf;
    gltf.addBytes(bytesOfValues(packed), "VEC3", 5126, 3, "",
                  fmt::format(R"(,"extensions":{{"EXT_meshopt_compression":{{"buffer":0,"byteLength":{},)"
                              R"("byteStride":12,"count":{},"mode":"ATTRIBUTES"}}}})",
                              packed.size(), count));
    return gltf.write(workspace, kOneGltfMesh + R"("nodes":[{"mesh":0}])");
  };
  EXPECT_THAT(cornerMillimetres(importFile(fileClaiming(3))), ElementsAre(0, 0, 0, 1000, 0, 0, 0, 0, 1000));
  EXPECT_THAT(importRefusal(fileClaiming(1'000'000'000)), HasSubstr("claims more than it can hold"));
}

TEST(ImportGltf, MatchesTheNamesThatTheFileGives) {
  const Level level = importFile(unitGltfTriangle().write(Workspace(), R"("materials":[{"name":"Leaf"}],
      "meshes":[{"name":"Tree","primitives":[{"attributes":{"POSITION":0},"material":0},{"attributes":{"POSITION":0}}]}],
      "nodes":[{"mesh":0}])"),
                                 {.ignore = {"leaf", "node*"}, .local = {"Tree"}});
  ASSERT_EQ(level.triangles.size(), 1U);
  EXPECT_EQ(level.triangles[0].surface.occluder, Occluder::kLocal);
  EXPECT_THAT(level.warnings, ElementsAre(HasSubstr("\"node*\" matches no node")));
}

TEST(ImportGltf, SaysWhatItLeavesOut) {
  const Level level = importFile(unitGltfTriangle().write(Workspace(), R"("scenes":[{"nodes":[0,1]}],
      "meshes":[{"primitives":[{"attributes":{"POSITION":0}}]},{"primitives":[{"attributes":{"POSITION":0},"mode":0}]},
      {"primitives":[]}],"nodes":[{"mesh":0},{"mesh":1},{"mesh":2}])"));
  EXPECT_THAT(level.warnings,
              ElementsAre(HasSubstr("not in its default scene"), HasSubstr("lines and points")));
}

TEST(ImportGltf, RefusesLoopsUnknownExtensionsAndAMissingBuffer) {
  const Workspace workspace;
  const auto refusal = [&](const char* members) {
    return importRefusal(unitGltfTriangle().write(workspace, kOneGltfMesh + members));
  };
  EXPECT_THAT(refusal(R"("scenes":[{"nodes":[0]}],"nodes":[{"mesh":0,"children":[0]}])"),
              HasSubstr("form a loop"));
  EXPECT_THAT(refusal(R"("extensionsRequired":["ACME_nurbs"],"nodes":[{"mesh":0}])"),
              HasSubstr("ACME_nurbs"));
  EXPECT_EQ(refusal(R"("extensionsRequired":["KHR_texture_basisu"],"nodes":[{"mesh":0}])"), "accepted");
  std::filesystem::remove(workspace.path("the data.bin"));
  EXPECT_THAT(importRefusal(workspace.path("level.gltf")), HasSubstr("the data.bin: cannot be read"));
}

TEST(ImportGltf, CountsInstancesBeforeItMakesThem) {
  GltfBuilder gltf;
  std::vector<float> corners;
  for (int i = 0; i < 50'000; ++i) corners.insert(corners.end(), {0, 0, 0, 1, 0, 0, 0, 1, 0});
  gltf.addFloats(corners);
  gltf.addFloats(std::vector<float>(3 * 4'001));
  EXPECT_THAT(importRefusal(gltf.write(Workspace(), kOneGltfMesh + R"("nodes":[{"mesh":0,
      "extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":1}}}}])")),
              HasSubstr("200 million triangles"));
}

}  // namespace
}  // namespace earshot
