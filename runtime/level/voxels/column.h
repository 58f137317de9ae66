#pragma once

#include "runtime/level/air/tile_builder.h"

namespace earshot {

/// The tiles above one another that hold anything.
class Column {
 public:
  /// Throws FormatError if the gates do not fit the voxels.
  Column(const VoxelColumn& voxels, const Tile& openAir, TileBuilder& builder, Memory* memory);

  /// Null where the column is empty.
  const Tile* tileAt(int32_t z) const {
    const auto found = std::ranges::lower_bound(heights_, z);
    return found != heights_.end() && *found == z ? &tiles_[found - heights_.begin()] : nullptr;
  }

  /// The z of each tile, rising.
  std::span<const int32_t> heights() const { return heights_; }
  std::span<const Sheet> sheets() const { return sheets_; }

 private:
  void storeVoxels(const VoxelColumn& voxels, TileBuilder& builder, Memory* memory);
  void mapAir(std::span<const Gate> sideGates, const Tile& openAir, TileBuilder& builder, Memory* memory);

  Vector<int32_t> heights_;
  Vector<Tile> tiles_;
  Vector<Sheet> sheets_;
};

}  // namespace earshot
