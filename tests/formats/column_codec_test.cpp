#include "formats/column_codec.h"

#include <random>

#include <gtest/gtest.h>

#include "formats/format_error.h"
#include "formats/mover.h"
#include "formats/range_coder.h"

namespace earshot {
namespace {

LevelInfo levelOfThreeMaterials() {
  LevelInfo level;
  level.sizeShifts = {2, 0};
  level.low = {-5, -70000, 3};
  level.high = {9, 4, 600};
  level.materials = {{"a", 0.25F, {1, 0.5F, 0}}, {"Mörtel"}, {""}};
  level.storeys = {{-3, 20}, {24, 50}};
  return level;
}

/// Noise, repeated slices and repeated bricks, with gaps in height.
VoxelColumn seededColumn(unsigned seed) {
  std::mt19937_64 random(seed);
  VoxelColumn column{{-7, 100000},
                     {},
                     {{-64, 0, 63}, {-64, 3, 0}, {900, 1, 5}},
                     {{{0, 1, -9}, {63, 2, 700}, {0, -4096, 3}, -5000000000}}};
  for (const Surface surface : {Surface{0}, Surface{0, Occluder::kLocal}, Surface{2}}) {
    VoxelLayer layer{surface};
    Brick brick{1};
    for (int32_t place = -3000; layer.bricks.size() < 150;
         place += 1 + static_cast<int>(random() % (random() % 40 ? 3 : 50000))) {
      for (int z = 1; z < kBrickSize && random() % 3 == 0; ++z)
        brick[z] = random() % 2 ? brick[z - 1] : random() >> random() % 64;
      layer.bricks.push_back({place, brick});
    }
    column.layers.push_back(layer);
  }
  return column;
}

TEST(RangeCoder, ReadsBackSkewedBitsInAboutTheirEntropy) {
  std::mt19937 random(1);
  std::vector<bool> bits;
  while (bits.size() < 100000) bits.push_back(random() % 10 == 0);
  Bytes coded;
  RangeEncoder encoder(coded);
  BitModel written, read;
  for (const bool bit : bits) encoder.code(written, bit);
  encoder.finish();
  RangeDecoder decoder(coded);
  for (const bool bit : bits) ASSERT_EQ(decoder.code(read), bit);
  EXPECT_FALSE(decoder.overran());
  const double entropy = -(0.1 * std::log2(0.1) + 0.9 * std::log2(0.9)) * 100000 / 8;
  EXPECT_NEAR(coded.size() / entropy, 1, 0.05);
}

TEST(ColumnCodec, ReadsBackSeededColumns) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const VoxelColumn column = seededColumn(seed);
    const Chunk chunk = encodeColumn(column);
    EXPECT_TRUE(decodeColumn(chunk.id, chunk.payload, levelOfThreeMaterials(), heapMemory()) == column)
        << seed;
  }
}

TEST(ColumnCodec, PadsAColumnThatIsTooRegularToBeTrusted) {
  VoxelColumn column{{}, {{}}};
  for (int32_t place = 0; place < 6400; ++place)
    column.layers[0].bricks.push_back({place, Brick{~uint64_t{0}}});
  Chunk chunk = encodeColumn(column);
  EXPECT_EQ(chunk.payload.size(), 6400U / 32);
  EXPECT_TRUE(decodeColumn(chunk.id, chunk.payload, levelOfThreeMaterials(), heapMemory()) == column);
  chunk.payload.pop_back();
  EXPECT_THROW(decodeColumn(chunk.id, chunk.payload, levelOfThreeMaterials(), heapMemory()), FormatError);
}

TEST(ColumnCodec, RefusesAnUnknownMaterial) {
  LevelInfo level = levelOfThreeMaterials();
  level.materials.pop_back();
  const Chunk chunk = encodeColumn(seededColumn(0));
  EXPECT_THROW(decodeColumn(chunk.id, chunk.payload, level, heapMemory()), FormatError);
}

TEST(LevelInfoCodec, ReadsBackAndRefusesEveryCut) {
  const Bytes payload = encodeLevelInfo(levelOfThreeMaterials()).payload;
  const LevelInfo level = decodeLevelInfo(payload, heapMemory());
  EXPECT_EQ(level.low, (Int3{-5, -70000, 3}));
  EXPECT_EQ(level.materials[1].name, "Mörtel");
  EXPECT_EQ(encodeLevelInfo(level).payload, payload);
  for (size_t size = 0; size < payload.size(); ++size) {
    EXPECT_THROW(decodeLevelInfo(ByteSpan(payload).first(size), heapMemory()), FormatError) << size;
  }
}

TEST(MoverCodec, ReadsBackAndRefusesEveryCut) {
  const Vec3 a{0.1, -2, 3}, b{1, 0, 0}, c{0, 1, 0}, d{7, 7, 7};
  const Mover mover{"Door", {1, Occluder::kLocal}, {{a, b, c}, {c, b, d}}};
  const Bytes payload = encodeMover(mover, 0).payload;
  const Mover read = decodeMover(payload, levelOfThreeMaterials(), heapMemory());
  EXPECT_TRUE(read.name == mover.name && read.surface == mover.surface && read.triangles == mover.triangles);
  for (size_t size = 0; size < payload.size(); ++size) {
    EXPECT_THROW(decodeMover(ByteSpan(payload).first(size), levelOfThreeMaterials(), heapMemory()),
                 FormatError)
        << size;
  }
}

}  // namespace
}  // namespace earshot
