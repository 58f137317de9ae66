#include "earshot/mpegh.h"

#include <gmock/gmock.h>

#include "formats/mpegh_distance_frame.h"

namespace earshot {
namespace {

using testing::ElementsAre;

TEST(Mpegh, WritesADisplacementBitForBitAndKeepsItsNeighbours) {
  // 90° is 188, 30° is 42 and 0.5 m is 7: 111 | 10111100 101010 0111 | 111.
  std::array<uint8_t, 3> bytes{0xFF, 0xFF, 0xFF};
  const EarshotVec3 given = earshot_from_spherical({90, 30, 0.5});
  ASSERT_EQ(earshot_mpegh_write_displacement(bytes.data(), 3, 3, EARSHOT_MPEGH_SPHERICAL, given), EARSHOT_OK);
  EXPECT_THAT(bytes, ElementsAre(0b11110111, 0b10010101, 0b00111111));
  EarshotVec3 read{};
  ASSERT_EQ(earshot_mpegh_read_displacement(bytes.data(), 3, 3, EARSHOT_MPEGH_SPHERICAL, &read), EARSHOT_OK);
  EXPECT_NEAR(read.x, -0.25 * std::sqrt(3), 1e-12);
  EXPECT_NEAR(read.z, 0.25, 1e-12);
  EXPECT_EQ(earshot_mpegh_read_displacement(bytes.data(), 3, 7, EARSHOT_MPEGH_SPHERICAL, &read),
            EARSHOT_DAMAGED_DATA);
}

TEST(Mpegh, EveryCodeOfADisplacementComesBack) {
  for (uint32_t bits = 0; bits < 1U << 18; ++bits) {
    ASSERT_EQ(mpegh::encodeCartesianDisplacement(mpegh::decodeCartesianDisplacement(bits)), bits);
    const uint32_t clamped =
        std::clamp(bits >> 10, 8U, 248U) << 10 | std::clamp(bits >> 4 & 63, 2U, 62U) << 4 | (bits & 15);
    ASSERT_EQ(mpegh::encodeDisplacement(mpegh::decodeDisplacement(bits)), clamped);
  }
  EXPECT_EQ(mpegh::decodeCartesianDisplacement(0b000000'100000'111111), (Vec3{-0.5, 0, 31.0 / 64}));
}

TEST(Mpegh, ProductionDistancesReplaceTheRadiiOnlyWithTheirFlag) {
  std::array<uint8_t, 3> bytes{};
  std::array<double, 2> radii{0.01, 9};
  size_t offset = 0;
  ASSERT_EQ(earshot_mpegh_write_distances(bytes.data(), 3, &offset, radii.data(), 2), EARSHOT_OK);
  EXPECT_THAT(bytes, ElementsAre(0b10000000, 0b11111111, 0b10000000));
  ASSERT_EQ(earshot_mpegh_read_distances(bytes.data(), 3, &offset, radii.data(), 2), EARSHOT_OK);
  EXPECT_EQ(offset, 18U);
  EXPECT_THAT(radii, ElementsAre(0.01, 9));
  offset = 0;
  EXPECT_EQ(earshot_mpegh_read_distances(bytes.data(), 2, &offset, radii.data(), 2), EARSHOT_DAMAGED_DATA);
  ASSERT_EQ(earshot_mpegh_read_distances(bytes.data(), 3, &offset, radii.data(), 2), EARSHOT_OK);
  EXPECT_THAT(radii, ElementsAre(0.01, 2.55));
}

TEST(Mpegh, AProductionDistanceIsNineLogarithmicBits) {
  EXPECT_EQ(mpegh::decodeProductionDistance(0), 0);
  EXPECT_EQ(mpegh::decodeProductionDistance(1), 0.01);
  // Decoders scale by a reference distance whose code is 120 less; its default, 57, is 3.1748 m.
  EXPECT_NEAR(mpegh::decodeProductionDistance(177), 3.1748, 1e-4);
  for (uint32_t code = 0; code < 512; ++code)
    EXPECT_EQ(mpegh::encodeProductionDistance(1.015 * mpegh::decodeProductionDistance(code)), code);
  EXPECT_EQ(mpegh::encodeProductionDistance(NAN), 0U);
  EXPECT_EQ(mpegh::encodeProductionDistance(INFINITY), 511U);
}

TEST(Mpegh, ADistanceFrameHasTheFlagsThatDecodersRead) {
  struct Case {
    std::vector<uint8_t> bytes;
    size_t bits;
    std::vector<uint32_t> codes;
    bool isWritten;
  };
  for (const Case& c : {Case{{0b1'0101100, 0b01'000000}, 10, {177}, true},
                        Case{{0b11'010110, 0b001'00000}, 11, {177, 177}, false},
                        Case{{0b101'01011, 0b0001'0000}, 12, {177, 177, 177}, true},
                        Case{{0b100'00000, 0b0001'1111, 0b11111'000}, 21, {1, 511}, true}}) {
    const auto count = static_cast<uint32_t>(c.codes.size());
    std::vector<double> radii(count, -1);
    size_t offset = 0;
    EXPECT_EQ(
        earshot_mpegh_read_distance_frame(c.bytes.data(), c.bytes.size() - 1, &offset, radii.data(), count),
        EARSHOT_DAMAGED_DATA);
    EXPECT_EQ(radii[0], -1);
    ASSERT_EQ(earshot_mpegh_read_distance_frame(c.bytes.data(), c.bytes.size(), &offset, radii.data(), count),
              EARSHOT_OK);
    EXPECT_EQ(offset, c.bits);
    for (size_t i = 0; i < count; ++i) EXPECT_EQ(radii[i], mpegh::decodeProductionDistance(c.codes[i]));
    if (!c.isWritten) continue;
    std::vector<uint8_t> written(c.bytes.size());
    offset = 0;
    ASSERT_EQ(
        earshot_mpegh_write_distance_frame(written.data(), written.size(), &offset, radii.data(), count),
        EARSHOT_OK);
    EXPECT_EQ(written, c.bytes);
  }
  const std::array<uint8_t, 2> codedFromTheLast{0x7F, 0xFF};
  size_t offset = 0;
  double radius = 0;
  EXPECT_EQ(earshot_mpegh_read_distance_frame(codedFromTheLast.data(), 2, &offset, &radius, 1),
            EARSHOT_NOT_FOUND);
}

TEST(Mpegh, ConvertsObjectMetadata) {
  struct Case {
    EarshotMpeghField field;
    int32_t coded;
    double value, least, most;
  };
  for (const Case& c : std::initializer_list<Case>{{EARSHOT_MPEGH_AZIMUTH, -20, -30, -180, 180},
                                                   {EARSHOT_MPEGH_ELEVATION, 10, 30, -90, 90},
                                                   {EARSHOT_MPEGH_RADIUS, 6, 2, 0.5, 16},
                                                   {EARSHOT_MPEGH_GAIN, -8, 0.1, 0.004, 5.957},
                                                   {EARSHOT_MPEGH_SPREAD_WIDTH, 40, 60, 0, 180},
                                                   {EARSHOT_MPEGH_SPREAD_HEIGHT, 5, 15, 0, 90},
                                                   {EARSHOT_MPEGH_SPREAD_DEPTH, 9, 3.5, 0, 15.5},
                                                   {EARSHOT_MPEGH_PRIORITY, 5, 5, 0, 7}}) {
    EXPECT_DOUBLE_EQ(earshot_mpegh_decode(c.field, c.coded), c.value);
    EXPECT_EQ(earshot_mpegh_encode(c.field, c.value * 1.001), c.coded);
    EXPECT_EQ(earshot_mpegh_decode(c.field, -1000), c.least);
    EXPECT_EQ(earshot_mpegh_decode(c.field, 1000), c.most);
  }
}

}  // namespace
}  // namespace earshot
