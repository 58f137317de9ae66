#include <gtest/gtest.h>

#include "baker/base/support/read_file.h"
#include "baker/base/text/decode.h"
#include "baker/input/import/read_model.h"
#include "earshot/bake.hpp"
#include "earshot/bake_vulkan.h"
#include "runtime/core/boundary.h"
#include "tests/baker_support/workspace.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

/// As an engine would walk its scene: a part for each node, and below it one for each of its meshes.
void addModelAsParts(const Model& model, api::Baker& baker) {
  std::vector<EarshotPartId> ids;
  for (const ModelNode& node : model.nodes) {
    EarshotPart group = earshot_part();
    group.name = node.name.c_str();
    group.parent = ids.empty() ? 0 : ids[node.parent];
    group.x_axis = toC(node.toParent.x);
    group.y_axis = toC(node.toParent.y);
    group.z_axis = toC(node.toParent.z);
    group.origin = toC(node.toParent.origin);
    ids.push_back(baker.add(group));
    for (const uint32_t index : node.meshes) {
      const ModelMesh& mesh = model.meshes[index];
      EarshotPart part = api::partOf(nullptr, {&mesh.vertices[0].x, 3 * mesh.vertices.size()},
                                     {mesh.triangles[0].data(), 3 * mesh.triangles.size()});
      part.parent = ids.back();
      part.mesh_name = mesh.name.c_str();
      part.material = mesh.material.c_str();
      baker.add(part);
    }
  }
}

TEST(BakeLibraryAndCommand, GiveTheSameBytesForTheDemoHouse) {
  const Workspace workspace;
  const std::filesystem::path settings = sourcePath("assets/demo/house.toml");
  ASSERT_EQ(workspace.earshot({"bake", "--settings", settings, "--device", "cpu", "-o", "a.earshot"}).status,
            0);

  EarshotBakerConfig config = earshot_baker_config();
  config.axes = earshot_axes(EARSHOT_ENGINE_GODOT);
  api::Baker baker(config);
  baker.setSettings(readTextFile(settings));
  addModelAsParts(readModel(sourcePath("assets/demo/house.glb"), 1), baker);
  EXPECT_TRUE(std::ranges::equal(baker.bake(), readFile(workspace.path("a.earshot"))));
  EXPECT_TRUE(baker.warnings().empty());
}

TEST(BakeLibraryAndCommand, VulkanPlugsInAndChangesNoByte) {
  const float corners[] = {0, 0, 0, 5, 1, 0.3F, 2, 4, 0.1F, 1, 1, 3};
  const uint32_t indices[] = {0, 1, 2, 0, 1, 3, 1, 2, 3, 0, 2, 3};
  bool hasOpenedDevice = false;
  EarshotBakerConfig config = earshot_baker_config();
  config.device = EARSHOT_BAKE_DEVICE_VULKAN;
  config.user = &hasOpenedDevice;
  config.progress = [](void* user, const char* stage, float /*done*/) {
    *static_cast<bool*>(user) |= std::string_view(stage) == "opening the device";
    return 0;
  };
  api::Baker native, onDevice(config);
  earshot_baker_plug_in_vulkan(onDevice.get());
  for (api::Baker* baker : {&native, &onDevice}) baker->add(api::partOf("Tent", corners, indices));
  EXPECT_TRUE(std::ranges::equal(onDevice.bake(), native.bake()));
  EXPECT_TRUE(hasOpenedDevice);
}

}  // namespace
}  // namespace earshot
