// A quick, light compression for the columns that wait between stages, in memory and in the cache. The file's
// own coder is tighter, and far slower to undo.
#pragma once

#include "formats/voxel_column.h"

namespace earshot {

/// The layers as plain bytes: equal layers give equal bytes.
Bytes flattenLayers(const VoxelColumn& column);

Bytes packLayers(ByteSpan flattened);
VoxelColumn unpackColumn(Int2 at, ByteSpan packed);

}  // namespace earshot
