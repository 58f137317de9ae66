#include <random>

#include <gtest/gtest.h>

#include "formats/format_error.h"
#include "formats/reverb_rows.h"

namespace earshot {
namespace {

/// Zones of two anchors and three patches, each with a bundle to itself, to the next zone and to another
/// square.
ReverbSquare seededReverbSquare(uint32_t seed, uint16_t zoneCount) {
  std::mt19937 random(seed);
  const auto below = [&](int most) { return static_cast<int>(random() % most); };
  ReverbSquare square;
  const auto addBundle = [&](ReverbBundle bundle, bool isOwn) {
    for (uint8_t from = 0; from < 3; ++from) {
      for (uint8_t to = isOwn ? from : 0; to < 3; ++to) {
        if (to > 0 && below(3) == 0) continue;
        square.links.push_back({from, to, uint8_t(1 + below(kAreaCodes - 1)), uint8_t(below(kLengthCodes))});
        ++bundle.linkCount;
      }
    }
    square.bundles.push_back(bundle);
    ++square.zones.back().bundleCount;
  };
  for (uint16_t zone = 0; zone < zoneCount; ++zone) {
    square.zones.push_back({2, 0});
    square.anchors.push_back({{below(200) - 30, below(128), below(1 << 20) - 5000}, 0b100001});
    square.anchors.push_back({{below(128), below(128), -kMaxAnchorStep}, 0b000100});
    for (int patch = 0; patch < 3; ++patch)
      square.patches.push_back(
          {{uint16_t(below(1024)), 400, uint16_t(below(2))}, uint8_t(below(2) * below(64))});
    addBundle({{}, zone}, true);
    if (zone + 1 < zoneCount) addBundle({{}, uint16_t(zone + 1), {uint16_t(1 + below(9)), 12}}, false);
    addBundle({{1 + below(16), below(33) - 16}, uint16_t(below(99)), {Passage::kWall, 0}}, false);
    addBundle({{}, kSkyZone, {3, 0}}, false);
  }
  return square;
}

LevelInfo levelOfOneMaterial() {
  LevelInfo level;
  level.materials.push_back({"wall"});
  return level;
}

TEST(ReverbCodec, ReadsWhatItWrote) {
  for (uint32_t seed = 0; seed < 40; ++seed) {
    const ReverbSquare square = seededReverbSquare(seed, 1 + seed % 9);
    EXPECT_TRUE(decodeReverbSquare(encodeReverbSquare(square), heapMemory()) == square) << seed;
  }
}

TEST(ReverbCodec, CodesAreTheNearestOfTheSeriesThatTheFormatGives) {
  for (int code = 1; code < kAreaCodes; ++code) {
    EXPECT_NEAR(areaOfCode(code) / std::exp2((code - 29) / 2.0), 1, 1e-6);
    for (const double off : {0.85, 1.18}) EXPECT_EQ(codeOfArea(areaOfCode(code) * off), code);
  }
  for (int code = 0; code < kLengthCodes; ++code) {
    EXPECT_NEAR(lengthOfCode(code) / std::exp2(code / 4.0 - 3), 1, 1e-6);
    for (const double off : {0.92, 1.08}) EXPECT_EQ(codeOfLength(lengthOfCode(code) * off), code);
  }
}

TEST(ReverbCodec, LinksWithinASquareAreTheSameFromBothEnds) {
  const ReverbRows rows =
      decodeReverbRows({}, encodeReverbSquare(seededReverbSquare(1, 5)), levelOfOneMaterial(), heapMemory());
  std::array<std::array<float, 15>, 15> areas{};
  for (size_t patch = 0; patch < rows.patches.size(); ++patch) {
    for (const ReverbRows::Link& link :
         std::span(rows.links).subspan(rows.patches[patch].firstLink, rows.patches[patch].linkCount)) {
      const ReverbRows::Bundle& bundle = rows.bundles[rows.zones[patch / 3].firstBundle + link.bundle];
      if (bundle.x == 0 && bundle.zone != kSkyZone)
        areas[patch][3 * bundle.zone + link.to] += areaOfCode(link.area);
    }
  }
  EXPECT_GT(areas[3][0], 0);
  for (size_t i = 0; i < areas.size(); ++i) {
    for (size_t j = 0; j < i; ++j) EXPECT_EQ(areas[i][j], areas[j][i]);
  }
}

TEST(ReverbCodec, RefusesALinkToAZoneOrAMaterialThatIsNotThere) {
  ReverbSquare square = seededReverbSquare(2, 2);
  EXPECT_THROW(decodeReverbRows({}, encodeReverbSquare(square), LevelInfo(), heapMemory()), FormatError);
  square.bundles[1].zone = 2;
  EXPECT_THROW(decodeReverbRows({}, encodeReverbSquare(square), levelOfOneMaterial(), heapMemory()),
               FormatError);
}

TEST(ReverbCodec, RefusesMostCutsAndSurvivesEveryFlippedByte) {
  const Bytes whole = encodeReverbSquare(seededReverbSquare(3, 4));
  const auto isRefused = [](ByteSpan payload) {
    try {
      decodeReverbRows({}, payload, levelOfOneMaterial(), heapMemory());
      return false;
    } catch (const FormatError&) {
      return true;
    }
  };
  for (size_t size = 0; size + 4 < whole.size(); ++size)
    EXPECT_TRUE(isRefused(ByteSpan(whole).first(size))) << size;
  size_t refused = 0;
  for (size_t at = 0; at < whole.size(); ++at) {
    Bytes damaged = whole;
    damaged[at] ^= 0x5A;
    refused += isRefused(damaged);
  }
  EXPECT_GT(refused, whole.size() * 3 / 4);
}

}  // namespace
}  // namespace earshot
