#include "baker/tiles/tile_job.h"

#include <utility>

#include "baker/support/parallel.h"
#include "baker/tiles/packed_column.h"

namespace earshot {

std::vector<VoxelColumn> unpackColumns(const TileJob& job, const ColumnList& columns,
                                       const ClassifiedColumns& classified) {
  std::vector<VoxelColumn> unpacked(columns.size());
  parallelFor(columns.size(), [&](size_t i) {
    unpacked[i] = unpackColumn(job.at(columns[i]), classified[columns[i]].packed);
  });
  return unpacked;
}

ColumnList restoreFromCache(const TileJob& job, const ColumnList& columns,
                            const std::function<Digest(uint32_t)>& keyOf,
                            const std::function<void(uint32_t, Bytes)>& restore) {
  if (!job.cache.enabled()) return columns;
  ColumnList missing = columns;
  job.journal.progress("reading the cache", 0, 0);
  job.journal.timed("read cache", [&] {
    parallelFor(missing.size(), [&](size_t i) {
      std::optional<Bytes> entry = job.cache.load(keyOf(missing[i]));
      if (entry) restore(std::exchange(missing[i], ColumnGrid::kNone), std::move(*entry));
    });
  });
  std::erase(missing, ColumnGrid::kNone);
  return missing;
}

}  // namespace earshot
