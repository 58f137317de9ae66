#include "baker/input/settings/materials.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/toml_value.h"
#include "baker/input/import/surfaces.h"
#include "tests/baker_support/refusal.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Material materialOf(const char* text) { return readMaterial(TomlValue::parse("a.toml", text)); }

TEST(Materials, TakeOneAbsorptionOrThree) {
  EXPECT_THAT(materialOf("absorption = 0.25").absorption, ElementsAre(0.25, 0.25, 0.25));
  EXPECT_THAT(materialOf("absorption = [0, 0.5, 1]").absorption, ElementsAre(0, 0.5, 1));
}

TEST(Materials, WithoutAnAbsorptionKeepTheirPresets) {
  EXPECT_EQ(materialOf("transmission = 0.5").absorption, kDefaultAbsorption);
  EXPECT_THAT(materialOf("preset = 'tile'\nocclusion = 0.9").absorption, ElementsAre(0.01F, 0.02F, 0.02F));
}

TEST(Materials, RefuseAnAbsorptionOutsideZeroToOne) {
  for (const char* text : {"absorption = 1.05", "absorption = [0.1, -0.1, 0.1]", "absorption = 30"}) {
    EXPECT_THAT(refusalOf([&] { materialOf(text); }),
                testing::AllOf(HasSubstr("a.toml: line 1, key absorption"), HasSubstr("0 to 1")));
  }
  EXPECT_THAT(refusalOf([] { materialOf("absorption = [0.1, 0.2]"); }), HasSubstr("one number, or three"));
}

TEST(Materials, ThatDifferOnlyInAbsorptionStayApart) {
  BakeSettings settings;
  settings.materials = {{{"Floor"}, materialOf("absorption = 0.6")},
                        {{"Wall"}, materialOf("absorption = 0.3")}};
  EXPECT_EQ(SurfaceTable(settings).materials().size(), 3U);
}

TEST(Materials, HaveThePresetsThatTheManualLists) {
  std::string manual = readTextFile(sourcePath("docs/baking/settings.md"));
  const std::string estimate = " †";
  while (manual.find(estimate) != std::string::npos) manual.erase(manual.find(estimate), estimate.size());
  for (const Material& preset : materialPresets()) {
    EXPECT_THAT(manual, HasSubstr(fmt::format("| `{}` | {:g} | {:g} | {:g} |", std::string_view(preset.name),
                                              preset.occlusion, fmt::join(preset.transmission, ", "),
                                              fmt::join(preset.absorption, ", "))));
  }
}

}  // namespace
}  // namespace earshot
