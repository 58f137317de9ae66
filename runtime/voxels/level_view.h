#pragma once

#include "runtime/voxels/column_table.h"
#include "runtime/voxels/tile_overlay.h"

namespace earshot {

/// A level as it is now, with its movers where they are. Make one for each query: tiles that were reached
/// through it stay in memory as long as it lives.
class LevelView {
 public:
  LevelView(const LevelInfo& level, const ColumnTable& columns, const TileOverlay* overlay = nullptr)
      : level_(level),
        columns_(columns),
        overlay_(overlay && !overlay->entries().empty() ? overlay : nullptr),
        reading_(columns) {}

  const LevelInfo& level() const { return level_; }
  const ColumnTable& columns() const { return columns_; }

  /// Null if it is not loaded. Where the level is empty, the open-air tile.
  const Tile* tile(Int3 at) const {
    const TileOverlay::Entry* moved = overlay_ ? overlay_->find(at) : nullptr;
    return moved ? moved->tile : columns_.tile(at);
  }

  /// Whether movers may have made the column differ from what was baked.
  bool isChanged(Int2 column) const { return overlay_ && overlay_->touchesColumn(column); }

  /// Whether routes bend round a voxel. One that is not loaded counts as solid.
  bool blocks(Int3 voxel) const {
    const Tile* holder = tile(voxel >> kTileShift);
    return !holder || holder->blocks(voxel);
  }

 private:
  const LevelInfo& level_;
  const ColumnTable& columns_;
  const TileOverlay* overlay_;
  ColumnTable::Reading reading_;
};

}  // namespace earshot
