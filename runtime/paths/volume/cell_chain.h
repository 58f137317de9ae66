#pragma once

#include "runtime/level/voxels/ray.h"
#include "runtime/paths/volume/window.h"

namespace earshot {

/// A cell of the level. The tile is counted from the frame's origin.
struct CellId {
  Int3 tile;
  uint32_t cell = 0;
};

inline Float4 cornerOfTile(Int3 tile) { return Float4((tile * kTileSize).as<float>()); }

inline const Tile* tileInFrame(const LevelView& view, const VoxelFrame& frame, Int3 tile) {
  return view.tile(tile + (frame.origin >> kTileShift));
}

/// A way from cell to cell. Cell i lies between portals i and i + 1, of which the first and last are the
/// ends.
struct CellChain {
  /// A path of 100 m through rough caves crosses under 100 cells.
  static constexpr size_t kMostPortals = 1024;

  explicit CellChain(Memory* memory) : cells(memory), portals(memory), points(memory) {
    cells.reserve(kMostPortals);
    portals.reserve(kMostPortals);
    points.reserve(kMostPortals);
  }

  Vector<CellId> cells;
  Vector<Window> portals;
  Vector<Float4> points;                      ///< One in each portal, on a short line through them all.
  size_t firstOfDetour = 0, endOfDetour = 0;  ///< The portals that the shortest chain does not have.
};

}  // namespace earshot
