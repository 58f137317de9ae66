#include <gmock/gmock.h>

#include "baker/audio/bake_audio.h"
#include "baker/audio/sources/fit_mesh.h"
#include "baker/base/text/toml_value.h"
#include "earshot/extent.hpp"
#include "earshot/panner.hpp"
#include "runtime/sound/sources/source_level.h"
#include "tests/baker_support/refusal.h"

namespace earshot {
namespace {

using testing::HasSubstr;

api::Scene sceneOfAudioSettings(const std::string& text, const std::vector<NamedMesh>& meshes = {}) {
  const TomlValue root = TomlValue::parse("level.toml", text);
  const AudioSettings settings = readAudioSettings(root);
  root.refuseUnknownKeys();
  return api::Scene(writeContainer(bakeAudio(settings, meshes).chunks, heapMemory()));
}

/// A strip 2 m wide along `middle`.
std::vector<TriangleCorners> stripAlong(const std::vector<Vec3>& middle, Vec3 halfWidth = {0, 1, 0}) {
  std::vector<TriangleCorners> triangles;
  for (size_t i = 1; i < middle.size(); ++i) {
    triangles.push_back({middle[i - 1] - halfWidth, middle[i] - halfWidth, middle[i] + halfWidth});
    triangles.push_back({middle[i - 1] - halfWidth, middle[i] + halfWidth, middle[i - 1] + halfWidth});
  }
  return triangles;
}

TEST(BakedSources, EachFormReachesTheRuntime) {
  const api::Scene scene = sceneOfAudioSettings(R"(
    source = [
      { name = "derived", points = [[-30, 0, 0], [30, 0, 0]], model = "two-piece", channels = 2 },
      { name = "prototype", points = [[-30, 0, 0], [30, 0, 0]], prototype = "endless-line", offset_db = 3 },
      { name = "parameters", centre = [0, 0, 0], size = [4, 4], parameters = { d1 = 10, d2 = 100, alpha = 12 } },
      { name = "table", centre = [0, 0, -1], size = [4, 4, 2], yaw = 30, table = [[1, -2], [100, -22]] },
      { name = "meshed", mesh = "River*", shape = "line" },
    ])",
                                                {{"River*", stripAlong({{-30, 0, 0}, {30, 0, 0}})}});
  const auto level = [&](const char* name) {
    return api::Extent(scene, name).gain({0, 0, 10}, 1000, EARSHOT_GAIN_DB);
  };
  EXPECT_NEAR(level("derived"), -10 * std::log10(600 / std::sqrt(6)), 1e-9);
  EXPECT_NEAR(level("prototype"), -7, 1e-9);
  EXPECT_NEAR(level("parameters"), -28, 1e-9);
  EXPECT_NEAR(level("Table"), -12, 1e-9);
  EXPECT_NEAR(level("meshed"), 10 * std::log10(2 * std::atan(3) / 600), 1e-6);
  EXPECT_EQ(api::Extent(scene, "derived").channelCount(), 2U);
}

TEST(BakedSources, ALineFollowsItsMeshRoundABend) {
  const ExtendedSource source = fitToMesh(ExtendedSource(), stripAlong({{-20, 0, 1}, {0, 8, 1}, {20, 0, 1}}));
  EXPECT_NEAR(polylineLength(source.points), 2 * std::hypot(20, 8), 0.5);
  for (const Vec3 point : source.points) EXPECT_NEAR(point.y, 8 - 0.4 * std::abs(point.x), 0.2);
}

TEST(BakedSources, ATurnedSquareGetsItsOwnSides) {
  ExtendedSource area;
  area.shape = SourceShape::kArea;
  area = fitToMesh(area, stripAlong({{0, 0, 5}, {8, 6, 5}}, {-3, 4, 0}));
  EXPECT_NEAR(length(area.edges[0]), 10, 1e-6);
  EXPECT_NEAR(length(area.edges[1]), 10, 1e-6);
  EXPECT_LT(distance(area.points[0], {4, 3, 5}), 1e-6);
}

TEST(BakedSources, FaultsAreNamed) {
  const auto refusal = [](const std::string& keys) {
    return refusalOf([&] { sceneOfAudioSettings("[[source]]\nname = 'a'\n" + keys); });
  };
  EXPECT_THAT(refusal("mesh = 'Lake'"), HasSubstr("nothing in the level is named \"Lake\""));
  EXPECT_THAT(refusal("points = [[0, 0, 0]]"), HasSubstr("2 to 4096 points"));
  EXPECT_THAT(refusal("mesh = 'a'\nmodel = 'three-peice'"), HasSubstr("line 4"));
  EXPECT_THAT(refusal("mesh = 'a'\ntable = [[2, 0], [1, 0]]"), HasSubstr("must be above 0 and rise"));
}

TEST(BakedZones, GiveTheGainsOfTheSameZoneAtRunTime) {
  const api::Scene scene =
      sceneOfAudioSettings("layouts = ['7.1.4', '4+7+0']\n[[zone]]\nname = 'rear'\nazimuth = [100, -100]\n");
  const EarshotZone rear{EARSHOT_ZONE_ANGLES, 100, -100, -90, 90};
  EarshotPannerConfig baked = api::Panner::configFor("7.1.4"), live = baked;
  baked.baked_zone = "rear";
  live.zones = &rear;
  live.zone_count = 1;
  const api::ChannelGains gains = api::Panner(scene, baked).worldGains({-1, -1, 0.3}, 80, 30);
  EXPECT_THAT(gains, testing::Pointwise(testing::FloatNear(0.003F),
                                        api::Panner(scene, live).worldGains({-1, -1, 0.3}, 80, 30)));
  EXPECT_EQ(gains[6], 0);
  EXPECT_GT(gains[4], 0.5);
}

}  // namespace
}  // namespace earshot
