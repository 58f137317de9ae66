#include <algorithm>

#include "baker/base/support/parallel.h"
#include "baker/level/link/find_sheets.h"
#include "baker/level/link/link_air.h"
#include "baker/level/tiles/bin_digest.h"
#include "baker/level/tiles/column_store.h"
#include "baker/level/tiles/sweep.h"
#include "formats/column_codec.h"

namespace earshot {
namespace {

/// Of its neighbours, a column's gates depend only on the voxels that touch it.
Digest linkedKey(const TileJob& job, uint32_t column, const ClassifiedColumns& classified) {
  KeyBuilder key("linked");
  key.add(classified[column].content).add(digestOfBin(job, job.level.columns()[column]));
  const std::array<uint32_t, 4> beside = job.grid.beside(column);
  for (int side = 0; side < 4; ++side) {
    key.add(beside[side] == ColumnGrid::kNone ? Digest{} : classified[beside[side]].sides[side ^ 1]);
  }
  return key.key();
}

Vector<Gate> gatesOf(const TileJob& job, uint32_t column, const HeldColumns& held) {
  std::array<const VoxelColumn*, 4> beside{};
  std::ranges::transform(job.grid.beside(column), beside.begin(), [&](uint32_t other) {
    return other == ColumnGrid::kNone ? nullptr : held[other].get();
  });
  return linkAir(*held[column], beside, job.info);
}

}  // namespace

std::vector<Chunk> linkAndEncode(const TileJob& job, const ColumnList& columns,
                                 const ClassifiedColumns& classified) {
  std::vector<Chunk> chunks(columns.size());
  const auto chunkOf = [&](uint32_t column) -> Chunk& { return chunks[placeInList(columns, column)]; };
  const auto keyOf = [&](uint32_t column) { return linkedKey(job, column, classified); };
  ColumnStore store(job, ColumnStore::Keep::kColumnsAndBundles);
  const ColumnList missing = store.restore(columns, keyOf, [&](uint32_t column, ByteSpan payload) {
    chunkOf(column) = {{kColumnChunk, {job.at(column).x, job.at(column).y}},
                       kChunkRequired,
                       {payload.begin(), payload.end()}};
  });

  Sweep sweep;
  sweep.needs = [&](uint32_t column) { return job.grid.withBorder({column}); };
  sweep.fetch = [&](const ColumnList& batch) {
    return job.journal.timed("link air", [&] { return unpackColumns(job, batch, classified); });
  };
  sweep.work = [&](std::span<const uint32_t> batch, const HeldColumns& held) {
    job.journal.timed("link air", [&] {
      parallelFor(batch.size(), [&](size_t i) {
        held[batch[i]]->gates = gatesOf(job, batch[i], held);
        held[batch[i]]->sheets = findSheets(job.level, job.level.columns()[batch[i]], job.info);
      });
    });
    job.journal.timed("encode", [&] {
      parallelFor(batch.size(), [&](size_t i) {
        const Chunk& chunk = chunkOf(batch[i]) = encodeColumn(*held[batch[i]]);
        store.store(batch[i], [&] { return chunk.payload; });
      });
    });
    job.journal.progress("linking and encoding", job.done.linked += batch.size(), missing.size());
  };
  runSweep(sweep, missing, classified.size(), job.batchSize);
  return chunks;
}

}  // namespace earshot
