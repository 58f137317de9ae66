#pragma once

#include <span>
#include <vector>

#include "baker/base/cache/cache.h"
#include "formats/level_info.h"

namespace earshot {

/// One column's share of every map.
struct ColumnMaps {
  Int2 at;
  std::vector<uint16_t> storeys;  ///< Those in which a cell is closed, rising.
  std::vector<uint64_t> rows;     ///< For each of them and each size, coarsest first: the tile's rows.
};

/// Projects a classified column, for every storey and size of `level`.
ColumnMaps projectColumn(const VoxelColumn& column, const LevelInfo& level);

/// The MAPS chunks, in the order that the file must have them. `level` needs its bounds and storeys.
std::vector<Chunk> encodeMaps(std::span<const ColumnMaps> columns, const LevelInfo& level,
                              const Cache& cache);

}  // namespace earshot
