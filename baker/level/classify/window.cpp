#include "baker/level/classify/window.h"

namespace earshot {

void ColumnWindow::fill(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours,
                        const LevelInfo& level, int margin) {
  corner_ = {column.at.x * kTileSize - margin, column.at.y * kTileSize - margin, 0};
  cursors_.clear();
  addCursors(column, level);
  for (const VoxelColumn* neighbour : neighbours) {
    if (neighbour && neighbour->at != column.at) addCursors(*neighbour, level);
  }
  anyForced_ = std::ranges::any_of(cursors_, &Cursor::isForced);
  for (BitVolume* volume : {&solid_, &forced_})
    volume->reset({kTileSize + 2 * margin, kTileSize + 2 * margin, 1});
  bottoms_.assign(1, -2 * kMaxVoxelIndex);

  const auto nextHeight = [](const Cursor& cursor) {
    return cursor.bricks.empty() ? INT32_MAX : cursor.bricks[0].position().z;
  };
  for (int32_t height = nextHeight(std::ranges::min(cursors_, {}, nextHeight)); height != INT32_MAX;) {
    takeBricks(height);
    std::array<uint64_t, kBrickSize> changes{1};
    for (const WindowBrick& brick : bricks_) {
      for (int z = 1; z < kBrickSize; ++z) changes[z] |= (*brick.voxels)[z] ^ (*brick.voxels)[z - 1];
    }
    for (int z = 0; z < kBrickSize; ++z) {
      if (changes[z]) addSlice(height * kBrickSize + z);
    }
    const int32_t above = height + 1;
    height = nextHeight(std::ranges::min(cursors_, {}, nextHeight));
    bricks_.clear();
    if (height != above) addSlice(above * kBrickSize);
  }
  bottoms_.push_back(2 * kMaxVoxelIndex);
}

void ColumnWindow::addCursors(const VoxelColumn& column, const LevelInfo& level) {
  const Int2 corner{column.at.x * kTileSize - corner_.x, column.at.y * kTileSize - corner_.y};
  for (const VoxelLayer& layer : column.layers) {
    if (level.blocks(layer.surface))
      cursors_.push_back({layer.bricks, corner, layer.surface.occluder == Occluder::kGlobal});
  }
}

void ColumnWindow::takeBricks(int32_t height) {
  bricks_.clear();
  const auto side = static_cast<unsigned>(solid_.size().x);
  for (Cursor& cursor : cursors_) {
    size_t taken = 0;
    for (; taken < cursor.bricks.size() && cursor.bricks[taken].position().z == height; ++taken) {
      const PlacedBrick& brick = cursor.bricks[taken];
      const Int2 at{cursor.corner.x + brick.position().x * kBrickSize,
                    cursor.corner.y + brick.position().y * kBrickSize};
      if (static_cast<unsigned>(at.x) < side && static_cast<unsigned>(at.y) < side)
        bricks_.push_back({&brick.voxels, at, cursor.isForced});
    }
    cursor.bricks = cursor.bricks.subspan(taken);
  }
}

void ColumnWindow::addSlice(int32_t z) {
  const int slice = solid_.size().z;
  solid_.setHeight(slice + 1);
  if (anyForced_) forced_.setHeight(slice + 1);
  for (const WindowBrick& brick : bricks_) {
    const uint64_t layer = (*brick.voxels)[z & (kBrickSize - 1)];
    solid_.stamp(layer, {brick.corner.x, brick.corner.y, slice});
    if (brick.isForced) forced_.stamp(layer, {brick.corner.x, brick.corner.y, slice});
  }
  const auto repeats = [slice](const BitVolume& volume) {
    return std::ranges::equal(volume.slice(slice), volume.slice(slice - 1));
  };
  if (!repeats(solid_) || (anyForced_ && !repeats(forced_))) {
    bottoms_.push_back(z);
    return;
  }
  solid_.setHeight(slice);
  if (anyForced_) forced_.setHeight(slice);
}

BitVolume ColumnWindow::unfold(const BitVolume& slices, const VoxelBounds& box) const {
  const auto sliceAt = [this](int32_t z) {
    return static_cast<int>(std::ranges::upper_bound(bottoms_, z) - bottoms_.begin()) - 1;
  };
  const int first = sliceAt(box.low.z);
  const BitVolume folded =
      slices.cut({{box.low.x, box.low.y, first}, {box.high.x, box.high.y, sliceAt(box.high.z)}});
  BitVolume whole(box.size());
  for (int z = 0, slice = first; z < whole.size().z; ++z) {
    slice += bottoms_[slice + 1] == box.low.z + z;
    std::ranges::copy(folded.slice(slice - first), whole.slice(z).begin());
  }
  return whole;
}

}  // namespace earshot
