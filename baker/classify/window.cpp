#include "baker/classify/window.h"

namespace earshot {
namespace {

/// Sorted, with a layer of air below and above every stretch.
std::vector<int32_t> paddedHeights(std::vector<int32_t> heights) {
  std::ranges::sort(heights);
  std::vector<int32_t> padded;
  for (const int32_t height : heights) {
    for (int32_t z = height - 1; z <= height + 1; ++z) {
      if (padded.empty() || z > padded.back()) padded.push_back(z);
    }
  }
  return padded;
}

}  // namespace

template <class Visit>
void ColumnWindow::forEachBrick(std::span<const VoxelColumn* const> columns, const LevelInfo& level,
                                Visit visit) const {
  const int side = kTileSize + 2 * margin_;
  for (const VoxelColumn* column : columns) {
    const Int2 corner{(column->at.x - at_.x) * kTileSize + margin_,
                      (column->at.y - at_.y) * kTileSize + margin_};
    for (const VoxelLayer& layer : column->layers) {
      if (!level.blocks(layer.surface)) continue;
      for (const PlacedBrick& brick : layer.bricks) {
        const Int2 at{corner.x + brick.position().x * kBrickSize, corner.y + brick.position().y * kBrickSize};
        if (at.x >= 0 && at.x < side && at.y >= 0 && at.y < side) visit(layer.surface, brick, at);
      }
    }
  }
}

ColumnWindow::ColumnWindow(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours,
                           const LevelInfo& level, int margin)
    : at_(column.at), margin_(margin) {
  std::vector<const VoxelColumn*> columns{&column};
  for (const VoxelColumn* neighbour : neighbours) {
    if (neighbour && neighbour->at != column.at) columns.push_back(neighbour);
  }
  std::vector<int32_t> heights;
  forEachBrick(columns, level, [&heights](Surface, const PlacedBrick& brick, Int2) {
    if (heights.empty() || heights.back() != brick.position().z) heights.push_back(brick.position().z);
  });
  brickHeights_ = paddedHeights(std::move(heights));

  const int side = kTileSize + 2 * margin;
  solid_ = BitVolume({side, side, static_cast<int>(brickHeights_.size()) * kBrickSize});
  int layer = 0;
  forEachBrick(columns, level, [&](Surface surface, const PlacedBrick& brick, Int2 at) {
    if (brickHeights_[layer] != brick.position().z) {
      layer = std::ranges::lower_bound(brickHeights_, brick.position().z) - brickHeights_.begin();
    }
    const Int3 corner{at.x, at.y, layer * kBrickSize};
    solid_.stamp(brick.voxels, corner);
    if (surface.occluder != Occluder::kGlobal) return;
    if (!forced_) forced_.emplace(solid_.size());
    forced_->stamp(brick.voxels, corner);
  });
}

VoxelBounds ColumnWindow::centre() const {
  return {{margin_, margin_, 0}, {margin_ + kTileSize - 1, margin_ + kTileSize - 1, solid_.size().z - 1}};
}

VoxelBounds ColumnWindow::inLevel(const VoxelBounds& box) const {
  const int layer = box.low.z >> kBrickShift;
  const Int3 offset{at_.x * kTileSize - margin_, at_.y * kTileSize - margin_,
                    (brickHeights_[layer] - layer) * kBrickSize};
  return {box.low + offset, box.high + offset};
}

BrickList ColumnWindow::centreBricks(const BitVolume& voxels) const {
  const BitVolume own = voxels.cut(centre());
  BrickList bricks;
  for (size_t layer = 0; layer < brickHeights_.size(); ++layer) {
    std::array<Brick, 64> found{};
    for (int z = 0; z < kBrickSize; ++z) {
      for (int y = 0; y < kTileSize; ++y) {
        uint64_t row = *own.row(y, static_cast<int>(layer) * kBrickSize + z);
        for (int brick = y & ~7; row; row >>= 8, ++brick) found[brick][z] |= (row & 0xFF) << (8 * (y & 7));
      }
    }
    for (int brick = 0; brick < 64; ++brick) {
      if (found[brick] != Brick{}) bricks.push_back({brickHeights_[layer] * 64 + brick, found[brick]});
    }
  }
  return bricks;
}

}  // namespace earshot
