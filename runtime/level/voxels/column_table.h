#pragma once

#include <atomic>

#include "runtime/core/grid_index.h"
#include "runtime/level/voxels/chunk_source.h"
#include "runtime/level/voxels/column.h"

namespace earshot {

/// Every column that a file has, and those of them that are in memory. One thread may load and drop columns
/// while others read.
class ColumnTable {
 public:
  /// Takes the entries of the streamed kinds from a file's directory. Throws FormatError.
  ColumnTable(std::span<const ChunkEntry> directory, bool isStreamed, Memory* memory);
  ~ColumnTable();
  ColumnTable(const ColumnTable&) = delete;
  ColumnTable& operator=(const ColumnTable&) = delete;

  std::span<const ChunkEntry> entries() const { return entries_; }
  /// Whether any column has a chunk of this streamed kind, loaded or not.
  bool hasAttached(ChunkType type) const;
  bool isStreamed() const { return isStreamed_; }
  const Tile& openAir() const { return openAir_; }

  /// The index into entries(), or GridIndex::kAbsent where the level is empty.
  uint32_t indexOf(Int2 column) const { return index_.find({column.x, column.y, 0}); }
  /// Null while it is not loaded.
  const Column* loaded(uint32_t index) const { return columns_[index].load(); }

  /// Null while its column is not loaded.
  const Tile* tile(Int3 at) const {
    const uint32_t index = indexOf({at.x, at.y});
    if (index == GridIndex::kAbsent) return &openAir_;
    const Column* column = loaded(index);
    if (!column) return nullptr;
    const Tile* found = column->tileAt(at.z);
    return found ? found : &openAir_;
  }

  /// Decodes the chunks of a column, and shows it to readers.
  void load(uint32_t index, ChunkSource& source, const LevelInfo& level, TileBuilder& builder);
  /// Hides a column, waits for the readers that may have seen it, and frees it.
  void drop(uint32_t index);
  /// Changes whenever a column comes or goes.
  uint64_t revision() const { return revision_.load(); }

  /// While one of these lives, no column that its thread has seen is freed. It never waits.
  class Reading {
   public:
    explicit Reading(const ColumnTable& table)
        : readers_(table.isStreamed_ ? &table.readers_[table.turn_.load() % 2] : nullptr) {
      if (readers_) readers_->fetch_add(1);
    }
    ~Reading() {
      if (readers_) readers_->fetch_sub(1);
    }
    Reading(const Reading&) = delete;
    Reading& operator=(const Reading&) = delete;

   private:
    std::atomic<uint32_t>* readers_;
  };

 private:
  Memory* memory_;
  bool isStreamed_;
  Tile openAir_;
  Vector<ChunkEntry> entries_;
  Vector<ChunkEntry> attachedEntries_;  ///< Of the other streamed kinds, sorted by column.
  GridIndex index_;
  Vector<std::atomic<Column*>> columns_;
  std::atomic<uint64_t> revision_{0};
  std::atomic<uint32_t> turn_{0};
  mutable std::array<std::atomic<uint32_t>, 2> readers_{};
};

}  // namespace earshot
