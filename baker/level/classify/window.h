#pragma once

#include "baker/level/classify/bit_volume.h"
#include "formats/level_info.h"

namespace earshot {

/// The blocking voxels of one column and of a margin round it, as dense bits. A slice that repeats is held
/// once, so upright walls and empty heights cost next to nothing. The first and the last slice are air.
class ColumnWindow {
 public:
  /// Starts afresh, and keeps the buffers.
  void fill(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours, const LevelInfo& level,
            int margin);

  const BitVolume& solid() const { return solid_; }
  /// What the designer made global. Null if there is none.
  const BitVolume* forced() const { return anyForced_ ? &forced_ : nullptr; }

  /// The height in the level at which a slice starts. It lasts up to the next one's.
  int32_t bottomOf(int slice) const { return bottoms_[slice]; }
  /// Add it to a position in the window for that in the level.
  Int3 corner() const { return corner_; }

  /// A box of `slices`, a volume like solid(), with every height in it. Its z is the level's.
  BitVolume unfold(const BitVolume& slices, const VoxelBounds& box) const;

 private:
  /// The bricks of a layer that have not been read yet.
  struct Cursor {
    std::span<const PlacedBrick> bricks;
    Int2 corner;
    bool isForced;
  };
  struct WindowBrick {
    const Brick* voxels;
    Int2 corner;
    bool isForced;
  };

  void addCursors(const VoxelColumn& column, const LevelInfo& level);
  void takeBricks(int32_t height);
  void addSlice(int32_t z);

  Int3 corner_;
  bool anyForced_ = false;
  std::vector<Cursor> cursors_;
  std::vector<WindowBrick> bricks_;  ///< Those at one height.
  std::vector<int32_t> bottoms_;
  BitVolume solid_, forced_;
};

}  // namespace earshot
