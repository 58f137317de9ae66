#include <algorithm>

#include "baker/base/cache/plain_values.h"
#include "baker/base/support/parallel.h"
#include "baker/level/tiles/column_store.h"
#include "baker/level/tiles/packed_column.h"

namespace earshot {
namespace {

Bytes saveColumnMaps(const ColumnMaps& maps) {
  Bytes entry;
  ByteWriter out(entry);
  putList(out, maps.storeys);
  putList(out, maps.rows);
  return entry;
}

ColumnMaps restoreColumnMaps(Int2 at, ByteSpan entry) {
  ColumnMaps maps{at};
  ByteReader in(entry, "a cache entry");
  getList(in, maps.storeys);
  getList(in, maps.rows);
  return maps;
}

}  // namespace

std::vector<ColumnMaps> projectColumns(const TileJob& job, const ColumnList& columns,
                                       const ClassifiedColumns& classified) {
  const Digest shared = KeyBuilder("storeys").addAll(job.info.storeys).addAll(job.info.sizeShifts).key();
  const auto keyOf = [&](uint32_t column) {
    return KeyBuilder("maps").add(shared, classified[column].content).key();
  };
  std::vector<ColumnMaps> maps(columns.size());
  const auto mapsOf = [&](uint32_t column) -> ColumnMaps& { return maps[placeInList(columns, column)]; };
  ColumnStore store(job, ColumnStore::Keep::kBundles);
  const ColumnList missing = store.restore(columns, keyOf, [&](uint32_t column, ByteSpan entry) {
    mapsOf(column) = restoreColumnMaps(job.at(column), entry);
  });

  const auto projectOne = [&](uint32_t column) {
    mapsOf(column) = projectColumn(unpackColumn(job.at(column), classified[column].packed), job.info);
    store.store(column, [&] { return saveColumnMaps(mapsOf(column)); });
  };
  for (size_t first = 0; first < missing.size(); first += job.batchSize) {
    const size_t count = std::min(job.batchSize, missing.size() - first);
    job.journal.timed("project",
                      [&] { parallelFor(count, [&](size_t i) { projectOne(missing[first + i]); }); });
    job.journal.progress("projecting", job.done.projected += count, missing.size());
  }
  return maps;
}

}  // namespace earshot
