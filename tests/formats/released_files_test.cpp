// The files in tests/data/format-N were written by that version of the format. Never bake them again.
#include <fstream>

#include <gtest/gtest.h>

#include "earshot/extent.hpp"
#include "earshot/solver.hpp"
#include "earshot/update.hpp"
#include "tests/support/render_rig.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

constexpr EarshotVec3 kWestOfWall{-1.5, 0.5, 1.5}, kEastOfWall{1.5, 0.5, 1.5};
/// Round the voxels at the wall's end, which span x = 0.2 to 0.4 and reach y = 1.4.
const double kThroughTheDoorway = std::hypot(1.7, 0.9) + 0.2 + std::hypot(1.1, 0.9);

std::vector<uint8_t> formatOneFile(const char* name) {
  std::ifstream file(sourcePath("tests/data/format-1") / name, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

TEST(FormatOne, KeepsItsVoxelsMaterialsAndDoor) {
  const api::Scene scene(formatOneFile("room.earshot"));
  api::Solver solver(scene);
  api::World world(scene);
  const EarshotPath shut = solver.query(kWestOfWall, kEastOfWall, &world);
  EXPECT_EQ(shut.status, EARSHOT_PATH_BLOCKED);
  EXPECT_NEAR(shut.transmitted.gain[0], 0.5, 0.005);
  EXPECT_NEAR(shut.transmitted.gain[1], 0.25, 0.005);
  world.setOpenness(world.find("Door"), 1);
  EXPECT_NEAR(solver.query(kWestOfWall, kEastOfWall, &world).arrival.distance, kThroughTheDoorway, 0.02);
}

TEST(FormatOne, KeepsItsMapsAndTakesItsUpdate) {
  const std::vector<uint8_t> maps = formatOneFile("maps.earshot");
  const api::Scene before(maps), after(api::applyUpdate(maps, formatOneFile("wall-gone.earpatch")));
  EXPECT_NEAR(api::Solver(before).query(kWestOfWall, kEastOfWall).arrival.distance, kThroughTheDoorway, 0.05);
  EXPECT_EQ(api::Solver(after).query(kWestOfWall, kEastOfWall).status, EARSHOT_PATH_DIRECT);
}

TEST(FormatOne, KeepsItsLayoutsAndZone) {
  const api::Scene scene(formatOneFile("room.earshot"));
  EXPECT_EQ(api::Panner(scene, "triangle").channelCount(), 4U);
  EarshotPannerConfig config = api::Panner::configFor("5.1");
  EXPECT_NEAR(api::Panner(scene, config).cubeGains({-1, -1, 0})[4], 1, 1e-4);
  config.baked_zone = "rear";
  EXPECT_NEAR(api::Panner(scene, config).cubeGains({-1, -1, 0})[0], 1, 1e-4);
}

TEST(FormatOne, KeepsItsSource) {
  const api::Scene scene(formatOneFile("room.earshot"));
  const api::Extent line(scene, "line");
  EXPECT_EQ(line.channelCount(), 2U);
  // From 2 m beside its middle, the line of 4 m subtends a right angle.
  EXPECT_NEAR(line.gain({2, 2, 1}), std::sqrt(2 * std::atan(1.0) / 2 / 4), 1e-3);
}

TEST(FormatOne, KeepsItsHrtf) {
  const api::Scene scene(formatOneFile("room.earshot"));
  RenderRig rig(earshot_renderer_config(), scene);
  rig.set(arrivalFrom(90));
  rig.play(noiseSignal(4800));
  EXPECT_GT(levelOf(rig.channel(0)), levelOf(rig.channel(1)) + 6);
  EXPECT_NEAR(lagOf(rig.channel(0), rig.channel(1), 48), 33, 6);
}

}  // namespace
}  // namespace earshot
