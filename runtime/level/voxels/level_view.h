#pragma once

#include "runtime/core/raster/lattice.h"
#include "runtime/level/voxels/column_table.h"
#include "runtime/level/voxels/tile_overlay.h"

namespace earshot {

/// A level as it is now, with its movers where they are. Make one for each query and thread: tiles that were
/// reached through it stay in memory as long as it lives.
class LevelView {
 public:
  LevelView(const LevelInfo& level, const ColumnTable& columns, const TileOverlay* overlay = nullptr)
      : level_(level),
        columns_(columns),
        overlay_(overlay && !overlay->entries().empty() ? overlay : nullptr),
        reading_(columns) {}

  /// Lays `top` over the overlay, within these boxes of tiles.
  void layOver(const TileOverlay& top, std::span<const CellBox> within) {
    top_ = &top;
    topWithin_ = within;
  }

  const LevelInfo& level() const { return level_; }
  const ColumnTable& columns() const { return columns_; }

  /// Null if it is not loaded. Where the level is empty, the open-air tile.
  const Tile* tile(Int3 at) const {
    const TileOverlay::Entry* moved = isUnderTop(at) ? top_->find(at) : nullptr;
    if (!moved && overlay_) moved = overlay_->find(at);
    const Tile* found = moved ? moved->tile : columns_.tile(at);
    misses_ += !found;
    return found;
  }

  /// As baked. Null if it is not loaded, and where the level is empty.
  const Column* column(Int2 at) const {
    const uint32_t index = columns_.indexOf(at);
    if (index == GridIndex::kAbsent) return nullptr;
    const Column* found = columns_.loaded(index);
    misses_ += !found;
    return found;
  }

  /// Whether movers may have made the column differ from what was baked.
  bool isChanged(Int2 column) const {
    return (overlay_ && overlay_->touchesColumn(column)) || (top_ && top_->touchesColumn(column));
  }

  /// Whether routes bend round a voxel. One that is not loaded counts as solid.
  bool blocks(Int3 voxel) const {
    const Tile* holder = tile(voxel >> kTileShift);
    return !holder || holder->blocks(voxel);
  }

  /// Counts work that was done through this view, so that a caller can stop at a budget and yet give the same
  /// answers on every machine. A tick is about 10 ns of a desktop core.
  void spend(uint64_t ticks) const { spent_ += ticks; }
  uint64_t spent() const { return spent_; }

 private:
  friend class MissWatch;

  bool isUnderTop(Int3 at) const {
    for (const CellBox& box : topWithin_) {
      if (box.meets({at, at})) return true;
    }
    return false;
  }

  const LevelInfo& level_;
  const ColumnTable& columns_;
  const TileOverlay *overlay_, *top_ = nullptr;
  std::span<const CellBox> topWithin_;
  ColumnTable::Reading reading_;
  mutable uint32_t misses_ = 0;
  mutable uint64_t spent_ = 0;
};

/// Tells whether a stretch of work asked for something that is not loaded. Its result may then differ from
/// the whole level's.
class MissWatch {
 public:
  explicit MissWatch(const LevelView& view) : view_(view), before_(view.misses_) {}

  bool hasMissed() const { return view_.misses_ != before_; }

 private:
  const LevelView& view_;
  uint32_t before_;
};

}  // namespace earshot
