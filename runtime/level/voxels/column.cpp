#include "runtime/level/voxels/column.h"

namespace earshot {
namespace {

int32_t tileHeightOf(const PlacedBrick& brick) { return brick.place >> 9; }

}  // namespace

Column::Column(const VoxelColumn& voxels, Vector<AttachedData> attached, const Tile& openAir,
               TileBuilder& builder, Memory* memory)
    : heights_(memory), tiles_(memory), sheets_(voxels.sheets, memory), attached_(std::move(attached)) {
  storeVoxels(voxels, builder, memory);
  mapAir(voxels.gates, openAir, builder, memory);
}

void Column::storeVoxels(const VoxelColumn& voxels, TileBuilder& builder, Memory* memory) {
  struct Run {
    int32_t height;
    Surface surface;
    std::span<const PlacedBrick> bricks;
  };
  Vector<Run> runs(memory);
  for (const VoxelLayer& layer : voxels.layers) {
    for (auto first = layer.bricks.begin(); first != layer.bricks.end();) {
      const auto end =
          std::ranges::upper_bound(first, layer.bricks.end(), tileHeightOf(*first), {}, tileHeightOf);
      runs.push_back({tileHeightOf(*first), layer.surface, {first, end}});
      first = end;
    }
  }
  std::ranges::sort(runs, {}, &Run::height);
  for (const Run& run : runs) {
    if (heights_.empty() || heights_.back() != run.height) heights_.push_back(run.height);
  }

  tiles_.reserve(heights_.size());
  builder.reset();
  auto run = runs.begin();
  for (const int32_t height : heights_) {
    for (; run != runs.end() && run->height == height; ++run) {
      for (const PlacedBrick& brick : run->bricks)
        builder.add(brick.place & (kBricksPerTile - 1), run->surface, brick.voxels);
    }
    builder.storeVoxels(tiles_.emplace_back(memory));
  }
}

void Column::mapAir(std::span<const Gate> sideGates, const Tile& openAir, TileBuilder& builder,
                    Memory* memory) {
  ByFace<FaceSpot> gates(memory);
  for (size_t i = 0; i < tiles_.size(); ++i) {
    const int32_t bottom = heights_[i] * kTileSize;
    const std::span here(std::ranges::lower_bound(sideGates, bottom, {}, &Gate::z),
                         std::ranges::lower_bound(sideGates, bottom + kTileSize, {}, &Gate::z));
    gates.clear();
    for (int side = 0; side < kBottomFace; ++side) {
      for (const Gate gate : here) {
        if (gate.side == side) gates.add({static_cast<uint8_t>(gate.z - bottom), gate.along});
      }
      gates.close(side);
    }
    for (const int face : {kBottomFace, kTopFace}) {
      const Tile* beyond = tileAt(acrossFace({0, 0, heights_[i]}, face).z);
      for (const FaceSpot spot : builder.gatesBetween(tiles_[i], face, beyond ? *beyond : openAir))
        gates.add(spot);
      gates.close(face);
    }
    builder.mapAir(tiles_[i], gates);
  }
}

}  // namespace earshot
