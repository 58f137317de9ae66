#include "formats/mpegh.h"

#include <gmock/gmock.h>

#include "earshot/mpegh.h"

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
