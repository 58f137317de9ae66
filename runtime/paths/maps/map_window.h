#pragma once

#include "runtime/level/scene/level_maps.h"
#include "runtime/level/voxels/level_view.h"
#include "runtime/paths/maps/projection.h"

namespace earshot {

/// Where a query's maps come from.
struct MapSource {
  const LevelInfo& level;
  const LevelMaps& stored;
  const LevelView* voxels = nullptr;  ///< Null if the file has maps alone.

  /// Without voxels, only what has arrived can be searched.
  size_t usableSizes() const {
    return voxels ? level.sizeShifts.size() : std::max<size_t>(stored.completeSizes(), 1);
  }
};

/// A column's cells, projected from the voxels as they are now. False if they are not loaded.
bool deriveMapTile(const LevelView& voxels, Int2 column, Storey storey, int shift, MapTile& tile);

/// Reads the map of a range of storeys, at one size, as rows of bits. It takes stored tiles where they hold,
/// and derives the others.
class MapWindow {
 public:
  explicit MapWindow(Memory* memory) : blocks_(kSide * kSide, memory) {}

  /// `source` must last for as long as it is read from. It may be another from one slice of a search to the
  /// next.
  void readFrom(const MapSource& source) { source_ = &source; }
  /// Forgets what it has read. The storeys are those from `first` up to, but without, `end`.
  void open(size_t first, size_t end, size_t size, Vec3 listener, Vec3 emitter);
  /// The work of reading since the last call, in ticks.
  uint64_t takeTicks() { return std::exchange(ticks_, 0); }

  /// In metres.
  double cellSize() const { return source_->level.voxelSize * (1 << shift_); }
  int shift() const { return shift_; }

  /// Bit i is set if cell (64·word + i, y) is closed.
  uint64_t word(int32_t word, int32_t y) {
    const Int2 at{word, y >> kTileShift};
    Block& block = blocks_[(at.y & (kSide - 1)) * kSide + (at.x & (kSide - 1))];
    if (block.age != age_ || block.at != at) fill(block, at);
    return block.rows[y & (kTileSize - 1)];
  }

  /// The same for the 64 cells from (x, y) on.
  uint64_t cells(int32_t x, int32_t y) {
    const uint64_t first = word(x >> 6, y) >> (x & 63);
    return (x & 63) == 0 ? first : first | word((x >> 6) + 1, y) << (64 - (x & 63));
  }

  bool isClosed(int32_t x, int32_t y) { return word(x >> 6, y) >> (x & 63) & 1; }

  /// A column that is not loaded reads as closed. This is the least length, in metres, that a route through
  /// any of those that were read could have; infinite if there was none.
  double shortestUnseen() const { return shortestUnseen_; }

 private:
  /// In blocks: at the default size, 102 m, which is the default range.
  static constexpr int kSide = 16;

  /// 64 by 64 cells.
  struct Block {
    Int2 at;
    uint64_t age = 0;
    MapTile rows{};
  };

  void fill(Block& block, Int2 at);
  MapTile tileOf(Int2 column);
  bool readTile(Int2 column, size_t storey, MapTile& tile);

  Vector<Block> blocks_;
  uint64_t age_ = 0, ticks_ = 0;
  const MapSource* source_ = nullptr;
  size_t firstStorey_ = 0, endStorey_ = 0, size_ = 0;
  int shift_ = 0;
  std::array<Vec3, 2> ends_{};
  double shortestUnseen_ = 0;
};

}  // namespace earshot
