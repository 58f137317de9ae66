#pragma once

#include "baker/input/settings/reverb_quality.h"
#include "baker/level/tiles/tile_job.h"

namespace earshot {

/// The RVRB chunk and the RVSQ chunks. A shard, which has only some of the level's `columns`, traces their
/// rays into the cache and returns nothing.
std::vector<Chunk> bakeReverb(const TileJob& job, const ColumnList& columns, bool isShard,
                              std::span<const Mover> movers, ReverbQuality quality, DeviceChoice& device);

}  // namespace earshot
