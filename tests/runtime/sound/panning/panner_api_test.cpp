#include <numeric>
#include <random>

#include <gmock/gmock.h>

#include "earshot/panner.hpp"
#include "tests/support/allocations.h"
#include "tests/support/audio_scene.h"

namespace earshot {
namespace {

api::Panner domePannerWith(void (*change)(EarshotPannerConfig&)) {
  EarshotPannerConfig config = api::Panner::configFor("dome");
  change(config);
  return {audioScene(), config};
}

std::string excludedLabels(const EarshotZone& zone) {
  EarshotPannerConfig config = api::Panner::configFor("dome");
  config.zones = &zone;
  config.zone_count = 1;
  const api::Panner panner(audioScene(), config);
  const api::ChannelGains gains = panner.cubeGains({0, 0, 0.5}, {1, 1, 1});
  std::string labels;
  for (uint32_t i = 0; i < 9; ++i) {
    EXPECT_EQ(gains[i] == 0, panner.loudspeaker(i).is_excluded != 0);
    if (gains[i] == 0) labels += panner.loudspeaker(i).label;
  }
  return labels;
}

TEST(PannerApi, ZonesMarkLoudspeakersByTheirDirection) {
  EXPECT_EQ(excludedLabels({EARSHOT_ZONE_ANGLES, 100, -100, -90, 90}), "DEHI");
  EXPECT_EQ(excludedLabels({EARSHOT_ZONE_ANGLES, 0, 30, 0, 0}), "AC");
  EXPECT_EQ(excludedLabels({EARSHOT_ZONE_ANGLES, -180, 180, 30, 90}), "FGHI");
  EXPECT_EQ(excludedLabels({EARSHOT_ZONE_BOX, 0, 0, 0, 0, {0.1, -1, -1}, {1, 1, 0}}), "BE");
  EXPECT_EQ(excludedLabels({EARSHOT_ZONE_ANGLES, -180, 180, -90, 90}), "") << "all would be none";
}

TEST(PannerApi, WallRulesSilenceLoudspeakersAndKeepThePower) {
  const api::Panner free(audioScene(), "dome");
  const api::Panner opposite = domePannerWith([](auto& config) { config.walls = EARSHOT_WALL_OPPOSITE; });
  const api::Panner front = domePannerWith([](auto& config) { config.walls = EARSHOT_WALL_FRONT; });
  const EarshotVec3 nearLeft{-0.85, 0.3, 0}, size{1, 1, 1};
  EXPECT_GT(free.cubeGains(nearLeft, size)[1], 0.1);
  for (const int channel : {1, 4, 6, 8}) EXPECT_EQ(opposite.cubeGains(nearLeft, size)[channel], 0);
  for (const int channel : {0, 1, 2, 5, 6}) EXPECT_EQ(front.cubeGains(nearLeft, size)[channel], 0);
  EXPECT_GT(front.cubeGains({-0.85, 0.8, 0}, size)[0], 0.1);
  for (double x = -1; x < 0; x += 0.005) {
    const api::ChannelGains gains = opposite.cubeGains({x, 0.3, 0}, size);
    ASSERT_NEAR(std::inner_product(gains.begin(), gains.end(), gains.begin(), 0.0), 1, 1e-6);
    ASSERT_NEAR(gains[1], opposite.cubeGains({x + 0.005, 0.3, 0}, size)[1], 0.02);
  }
}

TEST(PannerApi, GainsCanSumToOne) {
  const auto gains =
      domePannerWith([](auto& config) { config.sum_to_one = 1; }).worldGains({1, 1, 0}, 90, 30);
  EXPECT_NEAR(std::accumulate(gains.begin(), gains.end(), 0.0), 1, 1e-6);
}

TEST(PannerApi, ADecorrelatorIsItsSumOfCosines) {
  std::mt19937 random(3);
  std::vector<double> phases(256);
  for (size_t k = 1; k < phases.size(); ++k)
    phases[k] = 360 * kDegree * static_cast<double>(random()) / 0x1p32;
  const auto taps = api::Panner(audioScene(), "dome").decorrelator(3);
  for (int n = 0; n < 512; n += 7) {
    double sum = n % 2 == 0 ? 2 : 0;
    for (int k = 1; k < 256; ++k) sum += 2 * std::cos(360 * kDegree * k * n / 512 + phases[k]);
    ASSERT_NEAR(taps[n], sum / 512, 1e-7);
  }
}

TEST(PannerApi, ABedsChannelIsAtItsLoudspeakerOrTheFarthest) {
  const api::Panner panner(audioScene(), "dome");
  EXPECT_EQ(panner.bedDistance("A"), 2);
  EXPECT_EQ(panner.bedDistance("missing"), 3);
  EXPECT_EQ(earshot_panner_bed_distance(nullptr, "A"), 10.23);
}

TEST(PannerApi, RefusesNaNAndAllocatesNothing) {
  const api::Panner panner(audioScene(), "dome");
  api::ChannelGains gains;
  gains.fill(1);
  const uint64_t before = heapAllocations();
  const size_t memory = panner.memory();
  EXPECT_GT(panner.worldGains({0, 1.5, 0}, 40, 40, EARSHOT_SHAPE_ELLIPSOID)[2], 0.3);
  EXPECT_EQ(earshot_panner_cube_gains(panner.get(), {NAN, 0, 0}, {}, EARSHOT_SHAPE_BOX, gains.data()),
            EARSHOT_INVALID_ARGUMENT);
  EXPECT_EQ(heapAllocations(), before);
  EXPECT_EQ(panner.memory(), memory);
  EXPECT_EQ(gains[0], 0);
}

TEST(PannerApi, SaysHowToBakeAMissingLayout) {
  EXPECT_THAT(
      [] { api::Panner(audioScene(), "22.2"); },
      testing::ThrowsMessage<api::Error>(testing::HasSubstr("(the file has dome); bake with --layout 22.2")));
}

}  // namespace
}  // namespace earshot
