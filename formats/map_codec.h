// The MAPS chunk: one region at one size. docs/format/MAPS-projection-maps.md gives the syntax.
#pragma once

#include "formats/map_region.h"

namespace earshot {

/// How many of a region's columns lie within the level's bounds, along x and y.
Int2 columnsOfRegion(Int2 region, const LevelInfo& level);

/// Entropy codes region.sizes[size].
Bytes encodeMapCells(const MapRegion& region, size_t size, const LevelInfo& level);

/// The chunk for those `cells`, in a file that has `regionCount` regions.
Chunk makeMapChunk(Int2 region, int shift, uint32_t regionCount, ByteSpan cells);

/// Adds the next size to `region`, and returns the number of regions in the file. Throws FormatError.
uint32_t decodeMapChunk(ByteSpan payload, const LevelInfo& level, MapRegion& region);

}  // namespace earshot
