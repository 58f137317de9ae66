#include "formats/container.h"

#include <gmock/gmock.h>

#include "formats/checksum.h"
#include "formats/format_error.h"

namespace earshot {
namespace {

Bytes twoChunkFile(ChunkType secondType, uint8_t secondFlags) {
  const std::array chunks{Chunk{{kLevelChunk}, kChunkRequired, {1, 2, 3}},
                          Chunk{{secondType, {-70000, 5, 0}}, secondFlags, {4, 5}}};
  return writeContainer(chunks, heapMemory());
}

size_t countVerifiedChunks(ByteSpan file) {
  const Vector<ChunkEntry> entries = readDirectory(file, file.size(), heapMemory());
  for (const ChunkEntry& entry : entries) chunkPayload(file, entry);
  return entries.size();
}

TEST(Checksum, MatchesThePublishedCheckValue) {
  EXPECT_EQ(crc32Of(Bytes{'1', '2', '3', '4', '5', '6', '7', '8', '9'}), 0xCBF43926U);
}

TEST(Container, ReadsBackWhatWasWritten) {
  const Bytes file = twoChunkFile(kColumnChunk, 0);
  const Vector<ChunkEntry> entries = readDirectory(file, file.size(), heapMemory());
  ASSERT_EQ(entries.size(), 2U);
  EXPECT_EQ(entries[1].id, (ChunkId{kColumnChunk, {-70000, 5, 0}}));
  EXPECT_TRUE(std::ranges::equal(chunkPayload(file, entries[1]), Bytes{4, 5}));
}

TEST(Container, NoticesEveryCutAndEveryFlippedBit) {
  const Bytes file = twoChunkFile(kColumnChunk, 0);
  for (size_t size = 0; size < file.size(); ++size) {
    EXPECT_THROW(countVerifiedChunks(ByteSpan(file).first(size)), FormatError) << size;
  }
  for (size_t bit = 0; bit < 8 * file.size(); ++bit) {
    Bytes damaged = file;
    damaged[bit / 8] ^= 1U << (bit % 8);
    EXPECT_THROW(countVerifiedChunks(damaged), FormatError) << bit;
  }
}

TEST(Container, MayEndBeforeAChunkThatAllowsIt) {
  const Bytes file = twoChunkFile(kMapChunk, kChunkMayBeCut);
  EXPECT_EQ(countVerifiedChunks(ByteSpan(file).first(file.size() - 2)), 1U);
  EXPECT_THROW(countVerifiedChunks(ByteSpan(file).first(file.size() - 1)), FormatError);
}

TEST(Container, RefusesAnUnknownChunkOnlyIfItIsRequired) {
  EXPECT_EQ(countVerifiedChunks(twoChunkFile({'N', 'E', 'X', 'T'}, 0)), 2U);
  EXPECT_THAT(
      [] {
        countVerifiedChunks(twoChunkFile({'N', 'E', 'X', 'T'}, kChunkRequired));
      },
      testing::ThrowsMessage<NewerFormatError>(testing::HasSubstr("NEXT")));
}

}  // namespace
}  // namespace earshot
