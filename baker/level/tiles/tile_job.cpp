#include "baker/level/tiles/tile_job.h"

#include "baker/base/support/parallel.h"
#include "baker/level/tiles/packed_column.h"

namespace earshot {

std::vector<VoxelColumn> unpackColumns(const TileJob& job, const ColumnList& columns,
                                       const ClassifiedColumns& classified) {
  std::vector<VoxelColumn> unpacked(columns.size());
  parallelFor(columns.size(), [&](size_t i) {
    unpacked[i] = unpackColumn(job.at(columns[i]), classified[columns[i]].packed);
  });
  return unpacked;
}

}  // namespace earshot
