#include "formats/map_codec.h"

#include <random>

#include <gtest/gtest.h>

#include "formats/byte_stream.h"
#include "formats/checksum.h"
#include "formats/format_error.h"
#include "tests/support/drawn_maps.h"

namespace earshot {
namespace {

DrawnMaps scatteredWalls(unsigned seed, int spread) {
  std::mt19937 random(seed);
  DrawnMaps maps;
  for (int i = 0; i < 60; ++i) {
    const Int2 low{static_cast<int>(random() % spread) - 100, static_cast<int>(random() % spread) - 100};
    const int wide = random() % 70, thick = random() % 3;
    maps.close(low, i % 2 ? Int2{low.x + wide, low.y + thick} : Int2{low.x + thick, low.y + wide}, i % 3 * 2);
  }
  return maps;
}

TEST(MapCodec, ReadsBackEveryRegionStoreyAndSize) {
  for (const int spread : {60, 300, 3000}) {
    const DrawnMaps maps = scatteredWalls(spread, spread);
    const LevelInfo level = maps.level();
    for (const MapRegion& region : maps.regions()) {
      MapRegion decoded(region.at);
      for (size_t size = 0; size < 3; ++size) {
        const Chunk chunk =
            makeMapChunk(region.at, level.sizeShifts[size], 7, encodeMapCells(region, size, level));
        EXPECT_EQ(decodeMapChunk(chunk.payload, level, decoded), 7U);
      }
      EXPECT_TRUE(decoded == region) << spread;
    }
  }
}

TEST(MapCodec, SpendsLittleOnStraightWalls) {
  DrawnMaps maps;
  for (int i = 0; i <= 500; i += 50) maps.close({i, 0}, {i + 1, 501}).close({0, i}, {501, i + 1});
  size_t bytes = 0;
  for (const Chunk& chunk : maps.chunks()) bytes += chunk.payload.size();
  EXPECT_LT(bytes, 250U) << "for 21,604 closed cells";
}

TEST(MapCodec, KeepsItsDocumentedSyntax) {
  Bytes all;
  for (const Chunk& chunk : scatteredWalls(5, 300).chunks()) ByteWriter(all).bytes(chunk.payload);
  EXPECT_EQ(crc32Of(all), 1534110482U);
}

TEST(MapCodec, RefusesAChunkThatEndsEarly) {
  const DrawnMaps maps = scatteredWalls(1, 300);
  const Bytes whole = maps.chunks()[0].payload;
  for (const size_t size : {size_t{0}, size_t{1}, whole.size() / 2}) {
    MapRegion region;
    EXPECT_THROW(decodeMapChunk(ByteSpan(whole).first(size), maps.level(), region), FormatError) << size;
  }
}

TEST(LevelMaps, RefuseChunksOutOfOrder) {
  const DrawnMaps drawn = scatteredWalls(2, 3000);
  const std::vector<Chunk> chunks = drawn.chunks();
  ASSERT_GE(chunks.size(), 9U);
  for (const Chunk& wrong : {chunks[0], chunks.back()}) {
    EXPECT_THROW(drawn.received(1).add(wrong.id, wrong.payload, drawn.level()), FormatError);
  }
  EXPECT_THROW(drawn.received().add(chunks[0].id, chunks[0].payload, drawn.level()), FormatError);
}

}  // namespace
}  // namespace earshot
