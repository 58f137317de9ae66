#pragma once

#include "formats/container.h"
#include "formats/level_info.h"
#include "formats/voxel_column.h"

namespace earshot {

/// Entropy codes a classified and linked column. The chunk's key is the column's x and y.
Chunk encodeColumn(const VoxelColumn& column);

/// Throws FormatError on a column that does not fit `level`.
VoxelColumn decodeColumn(const ChunkId& id, ByteSpan payload, const LevelInfo& level, Memory* memory);

}  // namespace earshot
