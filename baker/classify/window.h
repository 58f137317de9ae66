#pragma once

#include <optional>

#include "baker/classify/bit_volume.h"
#include "baker/classify/bricks.h"

namespace earshot {

/// The blocking voxels of one column and of a margin round it, as dense bits. Heights at which all is air are
/// squeezed to one brick, so a tall, sparse column costs no more than its content.
class ColumnWindow {
 public:
  ColumnWindow(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours,
               const LevelInfo& level, int margin);

  const BitVolume& solid() const { return solid_; }
  /// What the designer made global, if anything.
  const std::optional<BitVolume>& forced() const { return forced_; }

  /// The column itself, in the window's coordinates.
  VoxelBounds centre() const;
  /// Where a box of the window is in the level. It must not span squeezed heights.
  VoxelBounds inLevel(const VoxelBounds& box) const;
  /// The part of `voxels`, a volume like solid(), that lies in the column itself.
  BrickList centreBricks(const BitVolume& voxels) const;

 private:
  /// Calls visit(surface, brick, x and y of its corner in the window) for each blocking brick in the window.
  template <class Visit>
  void forEachBrick(std::span<const VoxelColumn* const> columns, const LevelInfo& level, Visit visit) const;

  Int2 at_;
  int margin_;
  std::vector<int32_t> brickHeights_;  ///< For each layer of bricks in the window, its z in the level.
  BitVolume solid_{{}};
  std::optional<BitVolume> forced_;
};

}  // namespace earshot
