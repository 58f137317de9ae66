// Projection maps as they pass between the baker, the file and the runtime.
#pragma once

#include <bit>

#include "formats/level_info.h"

namespace earshot {

/// A region, the unit of coding, is this many columns along x and y, counted from the level's low corner.
constexpr int kMapRegionShift = 3;
constexpr int kMapRegionSize = 1 << kMapRegionShift;

/// The cells along one side of a column, at the size voxelSize·2^shift.
constexpr int mapTileSide(int shift) { return kTileSize >> shift; }

/// One storey of one column.
struct MapPlace {
  uint8_t storey = 0, y = 0, x = 0;  ///< x and y are within the region.

  auto operator<=>(const MapPlace&) const = default;
};

/// A cell that is closed at one size is closed at every coarser one, so all sizes share their places.
struct MapRegion {
  explicit MapRegion(Int2 position = {}, Memory* memory = heapMemory())
      : at(position), places(memory), sizes(memory) {}

  Int2 at;
  Vector<MapPlace> places;  ///< Sorted: where any cell is closed.
  /// Coarsest first. Each holds mapTileSide() rows for each place; bit x of a row is 1 for a closed cell.
  Vector<Vector<uint64_t>> sizes;

  bool operator==(const MapRegion&) const = default;
};

/// A column's position, counted from the level's low corner.
inline Int2 fromLowCorner(Int2 column, const LevelInfo& level) {
  return {column.x - (level.low.x >> kTileShift), column.y - (level.low.y >> kTileShift)};
}

/// Regions follow one another in a file by y, then x.
constexpr bool comesBefore(Int2 a, Int2 b) { return a.y != b.y ? a.y < b.y : a.x < b.x; }

/// Each bit of `row`, 2^shift times.
constexpr uint64_t widenRow(uint64_t row, int shift) {
  if (shift == kTileShift) return row & 1 ? ~uint64_t{0} : 0;
  uint64_t wide = 0;
  for (; row; row &= row - 1) wide |= ((uint64_t{1} << (1 << shift)) - 1) << (std::countr_zero(row) << shift);
  return wide;
}

}  // namespace earshot
