#pragma once

#include <utility>

#include "runtime/core/grid_index.h"
#include "runtime/level/tile/tile.h"

namespace earshot {

/// Tiles that stand in place of the baked ones, because something has moved there.
class TileOverlay {
 public:
  struct Entry {
    Int3 at;
    Tile* tile = nullptr;  ///< Null while the baked tiles that it needs are not loaded.
  };

  TileOverlay(size_t capacity, Memory* memory)
      : capacity_(capacity), entries_(memory), tiles_(capacity, memory), columns_(capacity, memory) {
    entries_.reserve(capacity);
  }

  std::span<const Entry> entries() const { return entries_; }
  size_t room() const { return capacity_ - entries_.size(); }

  /// Null where the baked tile holds.
  const Entry* find(Int3 at) const {
    const uint32_t index = tiles_.find(at);
    return index == GridIndex::kAbsent ? nullptr : &entries_[index];
  }

  bool touchesColumn(Int2 column) const {
    return columns_.find({column.x, column.y, 0}) != GridIndex::kAbsent;
  }

  /// Returns the tile that was there before, if any. A new entry needs room().
  Tile* put(Int3 at, Tile* tile) {
    uint32_t& index = tiles_[at];
    if (index != GridIndex::kAbsent) return std::exchange(entries_[index].tile, tile);
    index = static_cast<uint32_t>(entries_.size());
    columns_[{at.x, at.y, 0}] = index;
    entries_.push_back({at, tile});
    return nullptr;
  }

  /// Lets the baked tile show again, and returns the one that stood for it, if any.
  Tile* remove(Int3 at) {
    const uint32_t index = tiles_.find(at);
    if (index == GridIndex::kAbsent) return nullptr;
    Tile* removed = entries_[index].tile;
    entries_[index] = entries_.back();
    entries_.pop_back();
    tiles_.clear();
    columns_.clear();
    for (uint32_t i = 0; i < entries_.size(); ++i) {
      tiles_[entries_[i].at] = i;
      columns_[{entries_[i].at.x, entries_[i].at.y, 0}] = i;
    }
    return removed;
  }

  void clear() {
    entries_.clear();
    tiles_.clear();
    columns_.clear();
  }

 private:
  size_t capacity_;
  Vector<Entry> entries_;
  GridIndex tiles_, columns_;
};

}  // namespace earshot
