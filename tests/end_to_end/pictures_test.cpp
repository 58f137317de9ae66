#include <gmock/gmock.h>
#include <stb/stb_image.h>

#include "baker/tools/plot/door_figure.h"
#include "baker/tools/plot/theme.h"
#include "tests/baker_support/box_level.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

using testing::HasSubstr;

/// Two rooms with a doorway between them, a crate, and a hole in the far wall.
class Pictures : public testing::Test {
 protected:
  static BoxLevel house() {
    BoxLevel level;
    for (const double z : {0.05, 2.85}) level.box({0.05, 0.05, z}, {12.05, 4.05, z});
    for (const double y : {0.05, 4.05}) level.box({0.05, y, 0.05}, {12.05, y, 2.85});
    level.box({0.05, 0.05, 0.05}, {0.05, 4.05, 2.85}).box({2.05, 3.05, 0.05}, {2.65, 3.65, 0.65});
    level.wallWithHole({6.05, 0.05, 0.05}, {6.25, 4.05, 2.85}, {0, 2.55, 0}, {0, 3.55, 2.15});
    return level.wallWithHole({12.05, 0.05, 0.05}, {12.05, 4.05, 2.85}, {0, 0.95, 0.95}, {0, 1.25, 1.25});
  }

  void save(const std::string& name, const Bytes& file) {
    workspace.write(name, std::string(file.begin(), file.end()));
  }
  void SetUp() override { save("house.earshot", house().baked()); }

  Outcome plot(std::vector<std::string> more) {
    more.insert(more.begin(), {"plot", "house.earshot", "--width", "640"});
    return workspace.earshot(more);
  }

  /// The pixels of a colour in the plan, clear of the title and the legend.
  int pixelsOf(Colour colour, const std::string& name = "house.png") {
    int width = 0, height = 0, count = 0;
    uint8_t* pixels = stbi_load(workspace.path(name).c_str(), &width, &height, nullptr, 3);
    for (int i = 100 * width; pixels && i < std::min(height, 290) * width; ++i) {
      count += pixels[3 * i] == std::lround(255 * colour.red) &&
               pixels[3 * i + 2] == std::lround(255 * colour.blue);
    }
    stbi_image_free(pixels);
    return count;
  }

  Workspace workspace;
};

TEST_F(Pictures, APlanIsToScale) {
  ASSERT_EQ(plot({"--area", "0,0,13.6,4.8"}).status, 0);
  constexpr double kPixelsPerMetre = 40;
  EXPECT_NEAR(pixelsOf(theme::kLocal), std::pow(0.7 * kPixelsPerMetre, 2), 60);
  EXPECT_NEAR(pixelsOf(theme::kOpening), (0.3 * 0.9 + 0.1 * 0.2) * kPixelsPerMetre * kPixelsPerMetre, 60);
  EXPECT_EQ(pixelsOf(theme::kPath), 0);
}

TEST_F(Pictures, APathIsDrawnWithItsLength) {
  const Outcome outcome = plot({"--source", "9,1,1.5", "--listener", "3,1,1.5"});
  EXPECT_THAT(outcome.err, HasSubstr("path 6.8 m, straight line 6.0 m"));
  EXPECT_GT(pixelsOf(theme::kPath), 600);
  EXPECT_GT(pixelsOf(theme::kFloor), 50000);
}

TEST_F(Pictures, TheHeardLevelCoversTheFloor) {
  ASSERT_EQ(plot({"--source", "9,1,1.5", "--area", "0,0,13.6,4.8"}).status, 0);
  EXPECT_LT(pixelsOf(theme::kFloor), 100);
  EXPECT_GT(pixelsOf(theme::kSource), 100);
}

TEST_F(Pictures, MapsAloneShowTheWalls) {
  save("house.earshot", house().baked(StreamContent::kMaps));
  ASSERT_EQ(plot({"--source", "9,1,1.5", "--listener", "3,1,1.5"}).status, 0);
  EXPECT_GT(pixelsOf(theme::kWall), 4000);
  EXPECT_THAT(workspace.earshot({"leaks", "house.earshot"}).err, HasSubstr("without --maps-only"));
}

TEST_F(Pictures, MistakesAreNamed) {
  EXPECT_THAT(plot({"--storey", "2"}).err, HasSubstr("house.earshot: it has no storey 2"));
  EXPECT_THAT(plot({"--listener", "1,1,1"}).err, HasSubstr("need a --source"));
  EXPECT_THAT(plot({"--source", "1,1"}).err, HasSubstr("three numbers"));
  EXPECT_THAT(plot({"--area", "5,5,1,1"}).err, HasSubstr("low corner"));
  EXPECT_THAT(plot({"-o", "./house.earshot"}).err, HasSubstr("also an input"));
}

TEST_F(Pictures, LeaksAreListedAndRinged) {
  const Outcome outcome = workspace.earshot(
      {"leaks", "house.earshot", "--inside", "3,1,1.5", "--strict", "--json", "-o", "leaks.png"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.out,
              testing::ContainsRegex(
                  R"("verdict": "leaks".*"centre": \[12\.[01].., 1\.100, 1\.100\].*"area": 0\.04\})"));
  EXPECT_GT(pixelsOf(theme::kWall, "leaks.png"), 1000);
}

TEST_F(Pictures, LeaksSayWhatWasExamined) {
  save("yard.earshot", BoxLevel().walls({0, 0, 0}, {4, 4, 3}).baked());
  EXPECT_THAT(workspace.earshot({"leaks", "yard.earshot", "--strict"}).out,
              testing::AllOf(HasSubstr("no closed room"), HasSubstr("Examined 0 rooms, and skipped 0")));
}

TEST(DoorNames, AreShortenedAndNeverDrawnOverEachOther) {
  EXPECT_EQ(shortDoorName("Door_Music"), "Door_Music");
  EXPECT_EQ(shortDoorName("Außentür_Single-Flush:0762 x 2032mm:146596"), "Außentür_…mm:146596");

  const auto drawn = [](const char* secondName) {
    Mover first, second;
    first.name = "Door_Music";
    second.name = secondName;
    for (Mover* mover : {&first, &second}) mover->triangles.push_back({{{4, 5, 0}, {5, 5, 0}, {5, 5, 2}}});
    Canvas canvas(200, 200, theme::kPaper);
    drawDoors(canvas, {{0, 0, 200, 200}, {{0, 0}, {10, 10}}},
              std::array{DoorFigure{&first}, DoorFigure{&second}});
    return canvas.png();
  };
  EXPECT_TRUE(drawn("Door_Hall") == drawn("Door_Store"));
}

}  // namespace
}  // namespace earshot
