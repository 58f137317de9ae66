#include "earshot/extent.hpp"

#include <gmock/gmock.h>

#include "earshot/head.h"
#include "runtime/core/boundary.h"
#include "runtime/sound/panning/angles.h"
#include "tests/support/allocations.h"

namespace earshot {
namespace {

/// 100 m long, from left to right through the origin.
constexpr std::array<EarshotVec3, 2> kRiverEnds{{{-50, 0, 0}, {50, 0, 0}}};

EarshotExtentConfig lineConfig(std::span<const EarshotVec3> points = kRiverEnds) {
  EarshotExtentConfig config = earshot_extent_config();
  config.points = points.data();
  config.point_count = static_cast<uint32_t>(points.size());
  return config;
}

EarshotExtentConfig boxConfig(Vec3 size) {
  EarshotExtentConfig config = earshot_extent_config();
  config.shape = size.z > 0 ? EARSHOT_EXTENT_VOLUME : EARSHOT_EXTENT_AREA;
  config.edges[0].x = size.x;
  config.edges[1].y = size.y;
  config.edges[2].z = size.z;
  return config;
}

/// `reach` changes each part's straight arrival into the one that the level would give.
template <class Reach>
EarshotExtentHeard heardBy(const api::Extent& extent, Vec3 listener, Reach reach) {
  std::array<EarshotExtentPart, 8> parts{};
  std::array<EarshotArrival, 8> arrivals{};
  std::array<const EarshotArrival*, 8> lists{};
  std::array<uint32_t, 8> counts{};
  EXPECT_TRUE(extent.parts(toC(listener), 0, parts));
  for (size_t i = 0; i < parts.size(); ++i) {
    arrivals[i] = earshot_arrival_direct(toC(fromC(parts[i].position) - listener));
    reach(parts[i].position, arrivals[i]);
    lists[i] = &arrivals[i];
    counts[i] = 1;
  }
  EarshotExtentHeard heard{};
  EXPECT_EQ(earshot_extent_gather(parts.data(), lists.data(), counts.data(), 8, &heard), EARSHOT_OK);
  return heard;
}

EarshotExtentHeard heardInTheOpen(const api::Extent& extent, Vec3 listener) {
  return heardBy(extent, listener, [](EarshotVec3, EarshotArrival&) {});
}

double heardGain(const EarshotExtentHeard& heard) {
  return heard.arrivals[0].gain[1] / heard.arrivals[0].distance;
}

TEST(Extent, ABentLineIsExactAnywhere) {
  const std::array<EarshotVec3, 3> corners{{{0, 0, 0}, {30, 0, 0}, {30, 10, 0}}};
  const api::Extent extent(lineConfig(corners));
  for (const Vec3 listener : {Vec3{10, 2, 1}, Vec3{-5, 0, 0}, Vec3{29, 1, 0}, Vec3{300, -80, 40}}) {
    double power = 0;
    for (double s = 0.0005; s < 40; s += 0.001) {
      power += 0.001 / 40 / std::pow(distance(listener, s < 30 ? Vec3{s, 0, 0} : Vec3{30, s - 30, 0}), 2);
    }
    EXPECT_NEAR(extent.gain(toC(listener)) / std::sqrt(power), 1, 1e-5);
  }
  EXPECT_NEAR(extent.gain({10, 0, 0}), extent.gain({10, 0.1, 0}), 1e-3) << "on the line";
}

TEST(Extent, OffersEachFormOfTheGain) {
  EarshotExtentConfig config = lineConfig();
  config.model = EARSHOT_CURVE_ENDLESS_LINE;
  config.offset_db = 20;
  const api::Extent extent(config);
  EXPECT_NEAR(extent.gain({0, 4, 0}), 5, 1e-9);
  EXPECT_NEAR(extent.gain({0, 4, 0}, 1000, EARSHOT_GAIN_POINT_NORMALISED), 20, 1e-9);
  EXPECT_NEAR(extent.gain({0, 100, 0}, 1000, EARSHOT_GAIN_DB), 0, 1e-9);
  EXPECT_NEAR(extent.gain({0, 100, 0}, 1000, EARSHOT_GAIN_DB | EARSHOT_GAIN_POINT_NORMALISED), 40, 1e-9);
  config.size_correction = 0;
  EXPECT_NEAR(api::Extent(config).gain({0, 4, 0}), 2.5, 1e-9);
}

TEST(Extent, FollowsItsParametersOrItsTable) {
  EarshotExtentConfig config = lineConfig();
  config.model = EARSHOT_CURVE_PARAMETERS;
  config.d1 = 10;
  config.d2 = 100;
  config.alpha = 12;
  EXPECT_NEAR(api::Extent(config).gain({0, 1, 0}, 1000, EARSHOT_GAIN_DB), -40 + 12 + 10, 1e-9);
  const std::array<EarshotCurvePoint, 2> rows{{{1, -2}, {100, -22}}};
  config.model = EARSHOT_CURVE_TABLE;
  config.table = rows.data();
  config.table_count = 2;
  for (const auto& [range, level] : {std::pair{0.5, -2.0}, {10, -12}, {1000, -42}}) {
    EXPECT_NEAR(api::Extent(config).gain({0, range, 0}, 1000, EARSHOT_GAIN_DB), level, 1e-9);
  }
}

TEST(Extent, MixesItsCoherentAndDiffuseShares) {
  EarshotExtentConfig config = lineConfig();
  const auto gainAt = [&](double hertz) { return api::Extent(config).gain({0, 5, 0}, hertz); };
  const double diffuse = gainAt(1000), coherent = 18.4 / 100 / std::sqrt(1000 * 5);
  config.coherence[1] = 0.25;
  EXPECT_NEAR(gainAt(1000), 0.25 * coherent + 0.75 * diffuse, 1e-9);
  EXPECT_NEAR(gainAt(100), diffuse, 1e-9);
  config.mix_in_db = 1;
  EXPECT_NEAR(gainAt(1000), std::pow(coherent, 0.25) * std::pow(diffuse, 0.75), 1e-9);
  config.coherent_below = 1001;
  EXPECT_NEAR(gainAt(1000), coherent, 1e-9);
}

TEST(Extent, MeasuresToItsReferenceAndAcrossTheLineOfSight) {
  EarshotExtentConfig config = lineConfig();
  config.model = EARSHOT_CURVE_THREE_PIECE;
  EXPECT_NEAR(api::Extent(config).distance({60, 0, 0}), 10, 1e-9);
  config.reference = EARSHOT_REFERENCE_CENTRE;
  EXPECT_NEAR(api::Extent(config).gain({60, 0, 0}), std::pow(100, -0.25) * std::pow(60, -0.75), 1e-9);
  config.projected = 1;
  EXPECT_NEAR(api::Extent(config).gain({60, 0, 0}), 1.0 / 60, 1e-9) << "seen end on, it is a point";
}

TEST(Extent, AVolumeIsTheAreaOfItsOutline) {
  const api::Extent volume(boxConfig({40, 10, 4}));
  EXPECT_NEAR(volume.gain({0, 0, 2 + 3}), api::Extent(boxConfig({40, 10, 0})).gain({0, 0, 3}), 1e-9);
  EXPECT_NEAR(volume.gain({20 + 3, 0, 0}), api::Extent(boxConfig({10, 4, 0})).gain({0, 0, 3}), 1e-9);
  for (double x = -25; x < 25; x += 0.05) {
    ASSERT_NEAR(volume.gain({x, 1, 1}) / volume.gain({x + 0.05, 1, 1}), 1, 0.1) << "through it, at " << x;
  }
}

TEST(Extent, ARiverFillsTheFrontWhenNearAndNarrowsWithDistance) {
  const api::Extent river(lineConfig());
  for (const double range : {1.0, 10.0, 50.0, 500.0}) {
    const EarshotExtentHeard heard = heardInTheOpen(river, {0, -range, 0});
    ASSERT_EQ(heard.arrival_count, 1U);
    EXPECT_NEAR(heard.spreads[0].width, 2 * std::atan(50 / range) / kDegree, 0.1);
    EXPECT_NEAR(heard.arrivals[0].direction.y, 1, 1e-6);
    EXPECT_NEAR(heardGain(heard) / river.gain({0, -range, 0}), 1, 1e-5);
  }
}

TEST(Extent, ALakeSurroundsAListenerOnIt) {
  const api::Extent lake(boxConfig({60, 40, 0}));
  EXPECT_GT(heardInTheOpen(lake, {3, 2, 1.6}).spreads[0].width, 250);
  EXPECT_NEAR(heardInTheOpen(lake, {0, -320, 1.6}).spreads[0].width, 2 * std::atan(30.0 / 320) / kDegree, 2);
}

TEST(Extent, WhatIsPartlyHiddenIsPartlyHeard) {
  const api::Extent river(lineConfig());
  const EarshotExtentHeard heard = heardBy(
      river, {0, -10, 0}, [](EarshotVec3 at, EarshotArrival& arrival) { arrival.weight = at.x < 0 ? 1 : 0; });
  EXPECT_NEAR(heardGain(heard) / river.gain({0, -10, 0}), std::sqrt(0.5), 1e-5);
  EXPECT_NEAR(anglesOf(fromC(heard.arrivals[0].direction)).azimuth, std::atan(5) / kDegree / 2, 0.5);
}

TEST(Extent, ThroughEachDoorItIsNoWiderThanTheDoor) {
  const EarshotExtentHeard heard =
      heardBy(api::Extent(lineConfig()), {0, -10, 0}, [](EarshotVec3 at, EarshotArrival& arrival) {
        arrival.kind = EARSHOT_ARRIVAL_DIFFRACTED;
        arrival.direction = earshot_from_spherical({at.x < 0 ? 70 : at.x < 20 ? -50.0 : -64.0, 0, 1});
        arrival.opening_width = 1;
        arrival.opening_distance = 4;
      });
  ASSERT_EQ(heard.arrival_count, 2U);
  for (int i = 0; i < 2; ++i) EXPECT_LE(heard.spreads[i].width, 2 * std::atan(0.5 / 4) / kDegree + 1e-4);
}

TEST(Extent, ChannelsShareOneCorrectionAndAllocateNothing) {
  for (EarshotExtentConfig config : {lineConfig(), boxConfig({100, 8, 0})}) {
    config.channel_count = 2;
    const api::Extent extent(config);
    EXPECT_NEAR(extent.channelPosition(1).x, 25, 1e-9);
    const uint64_t before = heapAllocations();
    double power = 0;
    for (uint32_t channel = 0; channel < 2; ++channel) {
      std::array<EarshotExtentPart, 6> parts{};
      ASSERT_TRUE(extent.parts({20, -9, 1}, channel, parts));
      for (const EarshotExtentPart& part : parts) {
        EXPECT_EQ(part.position.x > 0, channel == 1);
        power += std::pow(part.correction[0] / part.distance, 2);
      }
    }
    EXPECT_NEAR(std::sqrt(power) / extent.gain({20, -9, 1}), 1, 1e-5);
    EXPECT_EQ(heapAllocations(), before);
  }
}

TEST(Extent, RefusesWhatHasNoShape) {
  EarshotExtentConfig config = boxConfig({4, 4, 0});
  config.edges[1].x = 4;
  EXPECT_THAT([&] { api::Extent{config}; },
              testing::ThrowsMessage<api::Error>(testing::HasSubstr("right angles")));
  EXPECT_THROW(api::Extent{boxConfig({NAN, 1, 0})}, api::Error);
}

}  // namespace
}  // namespace earshot
