#include "baker/project/stream.h"

#include <gmock/gmock.h>

#include "tests/baker_support/refusal.h"

namespace earshot {
namespace {

/// The first letters of the chunks that are sent.
std::string lettersSent(StreamContent content, std::optional<uint64_t> budget) {
  const Stream stream = selectStream({{{kLevelChunk}, 0, Bytes(100)},
                                      {{kGainTableChunk}, 0, Bytes(2000)},
                                      {{kColumnChunk}, 0, Bytes(10000)},
                                      {{kMapChunk, {2}}, 0, Bytes(200)},
                                      {{kMapChunk, {0}}, 0, Bytes(800)}},
                                     content, budget);
  EXPECT_LE(writeContainer(stream.chunks, heapMemory()).size(), budget.value_or(UINT64_MAX));
  std::string letters;
  for (const Chunk& chunk : stream.chunks) letters += chunk.id.type[0];
  return letters + (stream.warning.empty() ? "" : "!");
}

TEST(EncoderStream, HoldsWhatTheSenderChose) {
  EXPECT_EQ(lettersSent(StreamContent::kBoth, {}), "LGCMM");
  EXPECT_EQ(lettersSent(StreamContent::kVoxels, {}), "LGC");
  EXPECT_EQ(lettersSent(StreamContent::kMaps, {}), "LMM");
}

TEST(EncoderStream, GivesUpTheLeastToKeepItsBudget) {
  EXPECT_EQ(lettersSent(StreamContent::kBoth, 20000), "LGCMM");
  EXPECT_EQ(lettersSent(StreamContent::kBoth, 12500), "LGC!");
  EXPECT_EQ(lettersSent(StreamContent::kBoth, 5000), "LGMM!");
  EXPECT_EQ(lettersSent(StreamContent::kBoth, 2000), "LMM!");
  EXPECT_EQ(lettersSent(StreamContent::kMaps, 500), "LM!");
  EXPECT_THAT(refusalOf([] { lettersSent(StreamContent::kMaps, 300); }), testing::HasSubstr("takes is 346"));
  EXPECT_THAT(refusalOf([] { lettersSent(StreamContent::kVoxels, 5000); }), testing::HasSubstr("too small"));
}

}  // namespace
}  // namespace earshot
