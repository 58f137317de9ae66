#include "baker/input/import/level_checks.h"

#include "tests/baker/input/import/imported.h"
#include "tests/baker_support/box_level.h"
#include "tests/baker_support/generated_levels.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> warningsOfLevel(const Level& level, BakeSettings settings) {
  const Workspace workspace;
  settings.meshes = {workspace.write("a.obj", objText(level))};
  return importLevel(settings).warnings;
}

Level turnedToYUp(Level level) {
  for (Vec3& vertex : level.vertices) vertex = {vertex.x, vertex.z, -vertex.y};
  return level;
}

TEST(LevelChecks, NoticeAFactorOfAHundred) {
  for (const Vec3 size : {Vec3{4, 3, 2.5}, Vec3{60, 50, 3}, Vec3{75, 100, 40}, Vec3{850, 680, 50}}) {
    EXPECT_FALSE(sizeWarning(size, 1));
    EXPECT_THAT(sizeWarning(size / 100, 1).value_or(""), HasSubstr("`scale = 100`;"));
    EXPECT_THAT(sizeWarning(size * 100, 2).value_or(""), HasSubstr("`scale = 0.02`"));
    EXPECT_THAT(sizeWarning(size * 1000, 1).value_or(""), HasSubstr("`scale = 0.001` for millimetres"));
  }
  EXPECT_THAT(sizeWarning({400, 300, 250}, 1).value_or(""), HasSubstr("Try `scale = 0.01`;"));
}

TEST(LevelChecks, NoticeALevelOnItsSide) {
  BoxLevel flat;
  flat.room({0, 0, 0}, {15, 6.5, 2.6}).box({0, 3, 0}, {15, 3.1, 2.6});
  for (const double x : {5, 10}) flat.box({x, 0, 0}, {x + 0.1, 6.5, 2.6});
  for (const Level& level : {blockOfRooms(6, 1), flat.level(), generatedTown(8, 8)}) {
    EXPECT_THAT(warningsOfLevel(level, {.up = UpAxis::kZ}), ElementsAre());
    EXPECT_THAT(warningsOfLevel(level, {}),
                ElementsAre(HasSubstr("seems to lie on its side; try `up = \"z\"`")));
    EXPECT_THAT(warningsOfLevel(level, {.checkSize = false}), ElementsAre());
    EXPECT_THAT(warningsOfLevel(turnedToYUp(level), {.up = UpAxis::kZ}),
                ElementsAre(HasSubstr("try `up = \"y\"`")));
  }
}

TEST(LevelChecks, LetWallsAndTowersStand) {
  BoxLevel slab;
  for (int storey = 0; storey < 30; ++storey) {
    for (int room = 0; room < 10; ++room)
      slab.room({6.0 * room, 0, 3.0 * storey}, {6.0 * room + 6, 8, 3.0 * storey + 3});
  }
  for (const BoxLevel& level :
       {BoxLevel().box({0, 0, 0}, {20, 0.2, 6}), BoxLevel().box({0, 0, 0}, {90, 4, 30}),
        BoxLevel().room({0, 0, 0}, {10, 10, 150}), slab}) {
    EXPECT_THAT(warningsOfLevel(level.level(), {.up = UpAxis::kZ}), ElementsAre());
  }
}

}  // namespace
}  // namespace earshot
