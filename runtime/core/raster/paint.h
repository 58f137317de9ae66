#pragma once

#include "runtime/core/raster/lattice.h"

namespace earshot {

constexpr int kWindowSize = 64;

/// Up to 64³ cells of 2^shift voxels each.
struct CellWindow {
  Int3 origin;  ///< Its lowest cell.
  int shift = 0;
  Int3 last{kWindowSize - 1, kWindowSize - 1, kWindowSize - 1};  ///< Its highest cell, from `origin`.

  static CellWindow ofTile(Int3 tile) { return {tile * kTileSize}; }

  /// The cells that the triangle's bounding box touches, from `origin`.
  CellBox clip(const SnappedTriangle& triangle) const {
    const CellBox box = cellsAround(triangle, shift);
    return {highest(box.low - origin, Int3{}), lowest(box.high - origin, last)};
  }
};

/// A window's cells: bit x of [z][y].
struct alignas(32) CellRows : std::array<std::array<uint64_t, kWindowSize>, kWindowSize> {};

/// Sets the bit of each cell that the triangle touches, exactly, whatever its size or shape. Returns a box
/// that holds them all. Rows are read and written in aligned groups of four.
CellBox paintTriangle(const SnappedTriangle& triangle, const CellWindow& window, CellRows& rows);

/// The same without the instructions that only some processors have.
CellBox paintTrianglePortably(const SnappedTriangle& triangle, const CellWindow& window, CellRows& rows);

}  // namespace earshot
