#pragma once

#include "baker/level/tiles/tile_job.h"

namespace earshot {

/// Of all that goes into a column's voxels, in whatever order the exporter wrote it.
Digest digestOfBin(const TileJob& job, const ColumnBin& bin);

}  // namespace earshot
