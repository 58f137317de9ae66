#include "baker/level/project/stream.h"

#include <gmock/gmock.h>

#include "formats/chunk_kinds.h"
#include "tests/baker_support/refusal.h"

namespace earshot {
namespace {

Stream streamSent(StreamContent content, std::optional<uint64_t> budget) {
  return selectStream({{{kLevelChunk}, 0, Bytes(100)},
                       {{kMoverChunk}, 0, Bytes(100)},
                       {{kColumnChunk}, 0, Bytes(10000)},
                       {{kGainTableChunk}, 0, Bytes(2000)},
                       {{kGainGridChunk}, 0, Bytes(20000)},
                       {{kHrtfChunk}, 0, Bytes(30000)},
                       {{kMapChunk, {2}}, 0, Bytes(200)},
                       {{kMapChunk, {0}}, 0, Bytes(800)}},
                      content, budget);
}

/// The types of the chunks that are sent, and "!" if there is a warning.
std::string typesSent(StreamContent content, std::optional<uint64_t> budget) {
  const Stream stream = streamSent(content, budget);
  EXPECT_LE(writeContainer(stream.chunks, heapMemory()).size(), budget.value_or(UINT64_MAX));
  std::string types;
  for (const Chunk& chunk : stream.chunks)
    types += (types.empty() ? "" : " ") + std::string(chunk.id.type.data(), 4);
  return types + (stream.warning.empty() ? "" : "!");
}

TEST(EncoderStream, HoldsWhatTheSenderChose) {
  EXPECT_EQ(typesSent(StreamContent::kBoth, {}), "LEVL MOVR COLM GAIN GRID HRTF MAPS MAPS");
  EXPECT_EQ(typesSent(StreamContent::kVoxels, {}), "LEVL MOVR COLM GAIN GRID HRTF");
  EXPECT_EQ(typesSent(StreamContent::kMaps, {}), "LEVL MAPS MAPS");
}

TEST(EncoderStream, GivesUpTheLeastToKeepItsBudget) {
  EXPECT_EQ(typesSent(StreamContent::kBoth, 70000), typesSent(StreamContent::kBoth, {}));
  EXPECT_EQ(typesSent(StreamContent::kBoth, 63000), "LEVL MOVR COLM GAIN HRTF MAPS MAPS!");
  EXPECT_EQ(typesSent(StreamContent::kBoth, 42500), "LEVL MOVR COLM GAIN HRTF!");
  EXPECT_EQ(typesSent(StreamContent::kBoth, 14000), "LEVL MOVR COLM GAIN MAPS MAPS!");
  EXPECT_EQ(typesSent(StreamContent::kBoth, 10500), "LEVL MOVR COLM!");
  EXPECT_EQ(typesSent(StreamContent::kBoth, 5000), "LEVL GAIN MAPS MAPS!");
  EXPECT_EQ(typesSent(StreamContent::kBoth, 2000), "LEVL MAPS MAPS!");
  EXPECT_EQ(typesSent(StreamContent::kMaps, 500), "LEVL MAPS!");
}

TEST(EncoderStream, SaysWhenTheDoorsAreLost) {
  EXPECT_THAT(streamSent(StreamContent::kBoth, 5000).warning, testing::HasSubstr("stands open"));
  EXPECT_THAT(streamSent(StreamContent::kBoth, 10500).warning,
              testing::Not(testing::HasSubstr("stands open")));
}

TEST(EncoderStream, NamesTheLeastBudgetThatWorks) {
  for (const auto& [content, least] :
       {std::pair{StreamContent::kBoth, 346}, {StreamContent::kMaps, 346}, {StreamContent::kVoxels, 10259}}) {
    EXPECT_THAT(refusalOf([content = content, least = least] { streamSent(content, least - 1); }),
                testing::EndsWith("takes is " + std::to_string(least)));
    EXPECT_THAT(typesSent(content, least), testing::EndsWith("!"));
  }
}

TEST(EncoderStream, KeepsOrNamesEveryDeclaredKind) {
  for (const ChunkKind& large : chunkKinds()) {
    if (large.type == kLevelChunk || large.type == kColumnChunk || large.type == kMoverChunk) continue;
    std::vector<Chunk> chunks;
    for (const ChunkKind& kind : chunkKinds())
      chunks.push_back({{kind.type}, 0, Bytes(&kind == &large ? 9000 : 10)});
    const Stream stream = selectStream(chunks, StreamContent::kBoth, 5000);
    EXPECT_THAT(stream.warning, testing::EndsWith(large.holds));
    const auto dependants = std::ranges::count(chunkKinds(), large.type, &ChunkKind::needs);
    EXPECT_EQ(stream.chunks.size(), chunks.size() - 1 - dependants) << large.holds;
  }
}

}  // namespace
}  // namespace earshot
