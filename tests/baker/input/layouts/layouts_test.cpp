#include <gmock/gmock.h>

#include "baker/input/layouts/layout_file.h"
#include "baker/input/layouts/standard_layouts.h"
#include "baker/tools/render/wav_format.h"
#include "runtime/sound/panning/panner.h"
#include "runtime/sound/panning/zones.h"
#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Layouts, EachStandardOneHasTheLayersThatItsNameCounts) {
  ASSERT_EQ(standardLayouts().size(), 10U);
  for (const Layout& layout : standardLayouts()) {
    std::array<int, 3> counts{};
    for (const Loudspeaker& speaker : layout.speakers)
      counts[static_cast<int>(1 - speaker.position.z)] += !speaker.lfe;
    EXPECT_EQ(std::to_string(counts[0]) + "+" + std::to_string(counts[1]) + "+" + std::to_string(counts[2]),
              layout.name.c_str());
    EXPECT_EQ(findLayout(layout.alias.c_str()).name, layout.name);
  }
  EXPECT_EQ(findLayout("Stereo").name, "0+2+0");
  EXPECT_THAT(refusalOf([] { findLayout("7.1.5"); }), HasSubstr("7.1.4 (4+7+0)"));
}

TEST(Layouts, APointInALoudspeakersDirectionPlaysFromItAlone) {
  std::vector<Layout> layouts = standardLayouts();
  layouts.push_back(findLayout(sourcePath("assets/layouts/9.1.6.toml")));
  for (const Layout& layout : layouts) {
    const Panner panner(buildPanningTables(layout, 0, heapMemory()), {}, heapMemory());
    for (size_t i = 0; i < layout.speakers.size(); ++i) {
      const Loudspeaker& speaker = layout.speakers[i];
      for (const double range : {1.0, 1.5, 30.0}) {
        const Gains gains = panner.inWorld({directionOf({speaker.azimuth, speaker.elevation}), range});
        EXPECT_NEAR(gains[i], speaker.lfe ? 0 : 1, 1e-6)
            << layout.name << " " << speaker.label << " at " << range;
      }
    }
  }
}

TEST(Layouts, ASideLoudspeakerTakesItsRowIntoAZone) {
  const EarshotZone left{EARSHOT_ZONE_ANGLES, 90, 90, 0, 0};
  EXPECT_EQ(excludedByZones(findLayout("7.1"), {&left, 1}), 0b110000U);
}

TEST(Layouts, NearlyEqualAnglesFormRowsAndLayers) {
  const Layout layout = findLayout(Workspace().write(
      "studio.csv", "Label;Azimuth;Elevation\nL;28,5;2\nR;-31;-1\nLs;88;4\nRs;269;3\nLFE;;\n"));
  EXPECT_EQ(layout.name, "studio");
  EXPECT_EQ(layout.speakers[0].position, (Vec3{-1, 1, 0}));
  EXPECT_EQ(layout.speakers[1].position, (Vec3{1, 1, 0}));
  EXPECT_EQ(layout.speakers[2].position.y, layout.speakers[3].position.y);
  EXPECT_EQ(layout.speakers[3].azimuth, -91);
  EXPECT_TRUE(layout.speakers[4].lfe);
}

TEST(Layouts, CloseLoudspeakersAreNotSnappedOntoEachOther) {
  const Layout layout = findLayout(Workspace().write("pair.csv", "label,azimuth\nA,60\nB,62\n"));
  EXPECT_NE(layout.speakers[0].position, layout.speakers[1].position);
}

TEST(Layouts, AFaultNamesItsLine) {
  const Workspace work;
  const auto refusal = [&](const char* name, const char* text) {
    return refusalOf([&] { findLayout(work.write(name, text)); });
  };
  EXPECT_THAT(refusal("a.csv", "label,azimuth\nL,30\nl,40\n"),
              testing::AllOf(HasSubstr("line 3"), HasSubstr("twice")));
  EXPECT_THAT(refusal("b.csv", "label,azimuth\nL,30\nR,30\n"), HasSubstr("stands where"));
  EXPECT_THAT(refusal("c.csv", "label,x,y,z\nL,2,1,0\n"), HasSubstr("outside the room cube"));
  EXPECT_THAT(refusal("d.toml", "[[speaker]]\nlabel = 'LFE'\n"), HasSubstr("no loudspeaker"));
  EXPECT_THAT(refusal("e.toml", "[[speaker]]\nlabel = 'L'\nazimut = 3\n"),
              HasSubstr("Did you mean \"azimuth\""));
}

TEST(Layouts, WavFilesGetTheirOrderAndMask) {
  EXPECT_EQ(wavChannelsOf(findLayout("5.1")).mask, 0x3FU);
  EXPECT_EQ(wavChannelsOf(findLayout("7.1.4")).mask, 0x2D63FU);
  EXPECT_THAT(wavChannelsOf(findLayout("7.1")).order, ElementsAre(0, 1, 2, 3, 6, 7, 4, 5));
  for (const char* name : {"22.2", "4+5+1", "3+7+0"}) {
    EXPECT_EQ(wavChannelsOf(findLayout(name)).mask, 0U);
    EXPECT_TRUE(std::ranges::is_sorted(wavChannelsOf(findLayout(name)).order));
  }
}

TEST(Layouts, AColumnMayNameItsUnit) {
  const Layout layout = findLayout(Workspace().write(
      "units.csv",
      "n,label,Azimuth [°],elevation (deg),distance (m),notes\n1,L,30,40,2.5,x\n2,R,-30,0,2,y\n"));
  EXPECT_EQ(layout.speakers[0].azimuth, 30);
  EXPECT_EQ(layout.speakers[0].elevation, 40);
  EXPECT_EQ(layout.speakers[0].distance, 2.5);
}

TEST(Layouts, NoColumnIsLostInSilence) {
  const auto refusal = [](const std::string& text) {
    return refusalOf([&] { findLayout(Workspace().write("a.csv", text)); });
  };
  for (const std::string column : {"elev", "elevaton", "height", "elevation_deg", "el (deg)"})
    EXPECT_THAT(refusal("label,azimuth," + column + "\nL,30,40\n"), HasSubstr("Did you mean \"elevation\""));
  EXPECT_EQ(refusal("label,azimuth,elevation,height\nL,30,40,2\n"), "accepted");
  EXPECT_THAT(refusal("label,azimuth (rad)\nL,1\n"), HasSubstr("takes (deg)"));
  EXPECT_THAT(refusal("label,elevation\nL,1\n"), HasSubstr("no column azimuth"));
  EXPECT_THAT(refusal("label,x,y\nL,1,1\n"), HasSubstr("x, y and z"));
  EXPECT_THAT(refusal("label,azimuth\n\"L\nR\",30\n"), HasSubstr("control character"));
}

TEST(Layouts, AListPartsAtCommasButAFileNameDoesNot) {
  const Workspace work;
  const std::string file = work.write("hall,5.1", "label,azimuth\nL,30\n");
  EXPECT_THAT(splitLayoutLists({"stereo, 5.1", file, "lost,file.csv"}),
              ElementsAre("stereo", "5.1", file, "lost,file.csv"));
}

}  // namespace
}  // namespace earshot
