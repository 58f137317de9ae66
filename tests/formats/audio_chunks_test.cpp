#include <gtest/gtest.h>

#include "formats/extended_source.h"
#include "formats/format_error.h"
#include "formats/gain_table.h"
#include "tests/support/audio_scene.h"

namespace earshot {
namespace {

template <class Decode>
void expectEveryCutRefused(const Chunk& chunk, Decode decode) {
  const size_t step = 1 + chunk.payload.size() / 3000;
  for (size_t size = 0; size < chunk.payload.size(); size += step) {
    ASSERT_THROW(decode(ByteSpan(chunk.payload).first(size), heapMemory()), FormatError) << size;
  }
}

TEST(AudioChunks, TablesComeBackAsTheyWent) {
  const std::vector<Chunk> chunks = audioChunks();
  const BakedLayout baked = decodeBakedLayout(chunks[0].payload, heapMemory());
  EXPECT_EQ(baked.layout.speakers[3].position, (Vec3{-1, -1, 0}));
  EXPECT_EQ(baked.table.curves.size(), 9U) << "5 along x, 2 along y and 2 along z";
  EXPECT_EQ(encodeBakedLayout(baked, 0, 0).payload, chunks[0].payload);
  EXPECT_EQ(encodeGainGrid(decodeGainGrid(chunks[1].payload, 10, heapMemory()), 0, 0).payload,
            chunks[1].payload);
  expectEveryCutRefused(chunks[0], decodeBakedLayout);
  expectEveryCutRefused(chunks[1], [](ByteSpan bytes, Memory* memory) { decodeGainGrid(bytes, 10, memory); });
}

TEST(AudioChunks, AnHrtfKeepsItsDelaysAndWeights) {
  const Hrtf given = plainHrtf(), kept = decodeHrtf(encodeHrtf(given).payload, heapMemory());
  for (size_t i = 0; i < given.responseCount(); ++i) {
    ASSERT_NEAR(kept.delays[i], given.delays[i], 3e-6);
    ASSERT_NEAR(kept.weights[i] / given.weights[i], 1, 0.005);
  }
  expectEveryCutRefused(encodeHrtf(given), decodeHrtf);
}

TEST(AudioChunks, ASourceKeepsEachFormOfItsCurve) {
  ExtendedSource source;
  source.name = "falls";
  source.shape = SourceShape::kVolume;
  source.points = {{1, 2, 3}};
  source.edges = {{{4, 0, 0}, {0, 5, 0}, {0, 0, 6}}};
  source.coherence = {1, 0.5F, 0};
  source.reference = SourceReference::kGiven;
  source.referencePoint = {7, 8, 9};
  source.law.d2 = 11;
  source.law.table = {{1, -3}, {10, -12}};
  for (const CurveModel model :
       {CurveModel::kArea, CurveModel::kEndless, CurveModel::kParameters, CurveModel::kTable}) {
    source.law.model = model;
    const Chunk chunk = encodeExtendedSource(source, 0);
    const ExtendedSource kept = decodeExtendedSource(chunk.payload, heapMemory());
    EXPECT_EQ(kept.edges, source.edges);
    EXPECT_EQ(kept.referencePoint, source.referencePoint);
    EXPECT_EQ(kept.law.d2 == 11, model == CurveModel::kParameters);
    EXPECT_EQ(kept.law.table.size() == 2, model == CurveModel::kTable);
    EXPECT_EQ(encodeExtendedSource(kept, 0).payload, chunk.payload);
    expectEveryCutRefused(chunk, decodeExtendedSource);
  }
}

}  // namespace
}  // namespace earshot
