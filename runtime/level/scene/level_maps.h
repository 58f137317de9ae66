#pragma once

#include "formats/map_region.h"

namespace earshot {

/// The projection maps that a file holds. The file may have been cut before any of its MAPS chunks.
class LevelMaps {
 public:
  explicit LevelMaps(Memory* memory) : regions_(memory) {}

  /// Takes the MAPS chunks in the file's order. Throws FormatError.
  void add(const ChunkId& id, ByteSpan payload, const LevelInfo& level);

  bool empty() const { return regions_.empty(); }
  /// How many of the level's sizes, from the coarsest on, have arrived for every region.
  size_t completeSizes() const { return regionCount_ == 0 ? 0 : chunkCount_ / regionCount_; }
  /// Whether the coarsest size has arrived for a column.
  bool covers(Int2 column, const LevelInfo& level) const;

  /// The rows of a column's tile, at a size that has arrived. Null where every cell is open.
  const uint64_t* tile(Int2 column, size_t storey, size_t size, const LevelInfo& level) const;

  /// Calls `visit(column)` wherever tile() is not null.
  template <class Visit>
  void forEachColumn(size_t storey, const LevelInfo& level, Visit visit) const {
    for (const MapRegion& region : regions_) {
      for (const MapPlace place : region.places) {
        if (place.storey != storey) continue;
        visit(Int2{(level.low.x >> kTileShift) + region.at.x * kMapRegionSize + place.x,
                   (level.low.y >> kTileShift) + region.at.y * kMapRegionSize + place.y});
      }
    }
  }

 private:
  Vector<MapRegion> regions_;
  size_t regionCount_ = 0, chunkCount_ = 0;
};

}  // namespace earshot
