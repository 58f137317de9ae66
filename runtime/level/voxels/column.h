#pragma once

#include "formats/chunk_kinds.h"
#include "runtime/level/air/tile_builder.h"

namespace earshot {

struct AttachedData {
  ChunkType type;
  OwnedColumnData data;
};

/// The tiles above one another that hold anything.
class Column {
 public:
  /// Throws FormatError if the gates do not fit the voxels.
  Column(const VoxelColumn& voxels, Vector<AttachedData> attached, const Tile& openAir, TileBuilder& builder,
         Memory* memory);

  /// Null where the column is empty.
  const Tile* tileAt(int32_t z) const {
    const auto found = std::ranges::lower_bound(heights_, z);
    return found != heights_.end() && *found == z ? &tiles_[found - heights_.begin()] : nullptr;
  }

  /// The z of each tile, rising.
  std::span<const int32_t> heights() const { return heights_; }
  std::span<const Sheet> sheets() const { return sheets_; }

  /// What its chunk of a streamed kind decoded to, as the type that the kind's decoder returns. Null if it
  /// has none.
  template <class Value>
  const Value* attached(ChunkType type) const {
    const auto found = std::ranges::find(attached_, type, &AttachedData::type);
    return found == attached_.end() ? nullptr : &static_cast<const ColumnValue<Value>&>(*found->data).value;
  }

 private:
  void storeVoxels(const VoxelColumn& voxels, TileBuilder& builder, Memory* memory);
  void mapAir(std::span<const Gate> sideGates, const Tile& openAir, TileBuilder& builder, Memory* memory);

  Vector<int32_t> heights_;
  Vector<Tile> tiles_;
  Vector<Sheet> sheets_;
  Vector<AttachedData> attached_;
};

}  // namespace earshot
