// The MAPS chunk: one region at one size. docs/format/MAPS-projection-maps.md gives the syntax.
#pragma once

#include "formats/map_region.h"

namespace earshot {

/// The chunk for region.sizes[size]. The file has `regionCount` regions.
Chunk encodeMapChunk(const MapRegion& region, size_t size, uint32_t regionCount, const LevelInfo& level);

/// Adds the next size to `region`, and returns the number of regions in the file. Throws FormatError.
uint32_t decodeMapChunk(ByteSpan payload, const LevelInfo& level, MapRegion& region);

}  // namespace earshot
