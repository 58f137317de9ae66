#include <cmath>
#include <functional>

#include "tests/library/box_parts.h"
#include "tests/library/refusals.h"

namespace earshot {
namespace {

TEST(BakeLibraryInput, ABadPartIsNamedAndChangesNothing) {
  const std::pair<const char*, std::function<void(EarshotPart&, BoxMesh&)>> faults[] = {
      {"triangle 2 has the index 8", [](EarshotPart&, BoxMesh& box) { box.indices[7] = 8; }},
      {"vertex 1 is not a finite", [](EarshotPart&, BoxMesh& box) { box.positions[4] = NAN; }},
      {"vertex 0 is not a finite", [](EarshotPart&, BoxMesh& box) { box.positions[0] = INFINITY; }},
      {"too many", [](EarshotPart& part, BoxMesh&) { part.triangle_count = UINT32_MAX; }},
      {"too many", [](EarshotPart& part, BoxMesh&) { part.vertex_count = UINT32_MAX; }},
      {"vertices is NULL", [](EarshotPart& part, BoxMesh&) { part.vertices = nullptr; }},
      {"need 36 vertices", [](EarshotPart& part, BoxMesh&) { part.indices = nullptr; }},
      {"vertex_stride is 0", [](EarshotPart& part, BoxMesh&) { part.vertex_stride = 0; }},
      {"origin are not finite", [](EarshotPart& part, BoxMesh&) { part.origin.z = NAN; }},
      {"role", [](EarshotPart& part, BoxMesh&) { part.role = static_cast<EarshotPartRole>(3); }}};
  api::Baker baker = hallBaker();
  const EarshotPartId wall = baker.add(partition().part());
  const std::vector<uint8_t> before = bakedCopy(baker);
  for (const auto& fault : faults) {
    BoxMesh box = partition();
    EarshotPart part = box.part("Odd");
    fault.second(part, box);
    expectInvalid(fault.first, [&] { baker.add(part); });
    expectInvalid("part \"Odd\"", [&] { baker.replace(wall, part); });
  }
  EarshotPart part = earshot_part();
  part.parent = wall;
  expectInvalid("must be older", [&] { baker.replace(wall, part); });
  part.parent = 99;
  expectFailure(EARSHOT_NOT_FOUND, "99", [&] { baker.add(part); });
  expectInvalid("line 2, key voxel_size: unknown key",
                [&] { baker.setSettings("scale = 2\nvoxel_size = 1"); });
  expectInvalid("settings: line 1", [&] { baker.setSettings("[[[\n"); });
  EXPECT_EQ(bakedCopy(baker), before);
}

TEST(BakeLibraryInput, ALevelThatCannotBeBakedNamesSettings) {
  api::Baker baker = hallBaker();
  const std::vector<uint8_t> before = bakedCopy(baker);
  const EarshotPartId odd = baker.add(BoxMesh({0, 0, 0}, {1e12F, 1, 1}).part("Sky"));
  expectInvalid("`ignore = \"Sky\"`", [&] { baker.bake(); });
  EXPECT_EQ(baker.lastBake().size, 0U);
  baker.replace(odd, BoxMesh({0, 0, 0}, {9e4F, 9e4F, 1}).part("Sea"));
  expectInvalid("`voxel_sizes`", [&] { baker.bake(); });
  baker.remove(odd);
  EarshotBakeConfig config = earshot_bake_config();
  config.max_bytes = 10;
  expectInvalid("`max_bytes = 10`", [&] { baker.bake(config); });
  EXPECT_EQ(bakedCopy(baker), before);

  baker.setSettings("ignore = '*'");
  expectInvalid("nothing is left", [&] { baker.bake(); });
  baker.setSettings("layouts = 'CMakeCache.txt'");
  expectInvalid("earshot_baker_set_file", [&] { baker.bake(); });
  baker.setSettings("hrtf = 'head.sofa'");
  expectInvalid("reads no SOFA", [&] { baker.bake(); });
  baker.clear();
  baker.add(earshot_part());
  expectInvalid("none of the parts has a triangle", [&] { baker.bake(); });
}

TEST(BakeLibraryInput, ALongMessageIsCutBetweenCharactersAndKeptWhole) {
  std::string name;
  for (int i = 0; i < 200; ++i) name += "\xC3\xA9";
  EarshotPart part = earshot_part();
  part.name = name.c_str();
  part.triangle_count = 1;
  const api::Baker baker;
  EarshotError error{};
  ASSERT_EQ(earshot_baker_add(baker.get(), &part, nullptr, &error), EARSHOT_INVALID_ARGUMENT);
  EXPECT_THAT(error.message, testing::EndsWith("\xC3\xA9"));
  EXPECT_THAT(baker.message(), testing::EndsWith("vertices is NULL"));
}

TEST(BakeLibraryInput, NullAndUnsizedArgumentsAreRefused) {
  const api::Baker baker;
  EarshotBaked unsized{};
  const EarshotPart part{};
  EXPECT_EQ(earshot_baker_create(nullptr, nullptr, nullptr), EARSHOT_INVALID_ARGUMENT);
  EXPECT_EQ(earshot_baker_bake(nullptr, nullptr, &unsized, nullptr), EARSHOT_INVALID_ARGUMENT);
  EXPECT_EQ(earshot_baker_bake(baker.get(), nullptr, &unsized, nullptr), EARSHOT_INVALID_ARGUMENT);
  EXPECT_EQ(earshot_baker_add(baker.get(), nullptr, nullptr, nullptr), EARSHOT_INVALID_ARGUMENT);
  EXPECT_EQ(earshot_baker_add(baker.get(), &part, nullptr, nullptr), EARSHOT_INVALID_ARGUMENT);
  EXPECT_EQ(earshot_baker_set_file(baker.get(), "a", nullptr, 1, nullptr), EARSHOT_INVALID_ARGUMENT);
  EXPECT_EQ(earshot_baker_warning(nullptr, 0), nullptr);

  EarshotBakerConfig config = earshot_baker_config();
  config.axes.y = config.axes.x;
  expectInvalid("right angles", [&] { api::Baker{config}; });
  config = earshot_baker_config();
  config.device = EARSHOT_BAKE_DEVICE_VULKAN;
  expectFailure(EARSHOT_NOT_FOUND, "earshot_baker_plug_in_vulkan", [&] { hallBaker(8, config).bake(); });
}

}  // namespace
}  // namespace earshot
