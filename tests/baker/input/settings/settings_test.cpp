#include "baker/input/settings/settings.h"

#include <gmock/gmock.h>

#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Settings, ReadEveryKindOfKey) {
  const Workspace workspace;
  const BakeSettings settings = readSettings(workspace.write("in/a.toml", R"(meshes = "a.glb"
      up = "z"
      scale = 0.01
      voxel_sizes = [0.2, 0.05]
      threshold = 0.25
      layouts = ["7.1"]
      default_material = { preset = "wood", transmission = 0.5 }
      storey = [{ floor = 3, ceiling = 6 }, { floor = 0, ceiling = 3 }]
      material = [{ match = ["A*"], name = "felt", occlusion = 0.5, transmission = [0.5, 0.25, 0] }])"));
  EXPECT_THAT(settings.meshes, ElementsAre(workspace.path("in/a.glb")));
  EXPECT_EQ(settings.up, UpAxis::kZ);
  EXPECT_EQ(settings.scale, 0.01);
  EXPECT_THAT(settings.voxelSizes, ElementsAre(0.2, 0.05));
  EXPECT_EQ(settings.threshold, 0.25);
  EXPECT_THAT(settings.audio.layouts, ElementsAre("7.1"));
  EXPECT_THAT(settings.defaultMaterial.transmission, ElementsAre(0.5, 0.5, 0.5));
  EXPECT_EQ(settings.storeys.at(1).ceiling, 6);
  EXPECT_EQ(settings.materials.at(0).material.name, "felt");
  EXPECT_THAT(settings.materials.at(0).material.transmission, ElementsAre(0.5, 0.25, 0));
}

TEST(Settings, NameTheFaultAndTheNearKey) {
  const auto refusal = [](const char* text) {
    return refusalOf([&] { readSettings(Workspace().write("a.toml", text)); });
  };
  EXPECT_THAT(refusal("\nvoxel_size = 0.1"),
              HasSubstr("line 2, key voxel_size: unknown key. Did you mean \"voxel_sizes\"?"));
  EXPECT_THAT(refusal("default_material = 'conrete'"), HasSubstr("Did you mean \"concrete\"?"));
  EXPECT_THAT(refusal("[[material]]\nmatch = 'a'\nignore = 'b'"), HasSubstr("belongs above the first"));
  EXPECT_THAT(refusal("material = { match = 'a', transmission = [1, 0] }"),
              HasSubstr("one number, or three"));
  EXPECT_THAT(refusal("storey = [{ floor = 0, ceiling = 4 }, { floor = 3, ceiling = 6 }]"),
              HasSubstr("overlaps"));
  EXPECT_THAT(refusal("threshold = 1"), HasSubstr("between 0 and 1"));
}

TEST(Settings, RoundVoxelSizesToPowersOfTwo) {
  std::vector<std::string> warnings;
  EXPECT_THAT(normalizedVoxelSizes({0.1, 0.4, 0.2, 0.4}, warnings), ElementsAre(0.4, 0.2, 0.1));
  EXPECT_TRUE(warnings.empty());
  EXPECT_THAT(normalizedVoxelSizes({0.5, 0.1, 50}, warnings), ElementsAre(6.4, 0.4, 0.1));
  EXPECT_EQ(warnings.size(), 2U);
  EXPECT_THROW(normalizedVoxelSizes({0.1, 0}, warnings), UserError);
}

}  // namespace
}  // namespace earshot
