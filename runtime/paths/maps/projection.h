// The projection of a storey: a cell is closed when every voxel above it, through the storey's band, is
// solid. A coarse voxel is solid when any fine voxel in it is.
#pragma once

#include "formats/map_region.h"

namespace earshot {

/// A column's cells at one size: mapTileSide() rows, with bit x set where a cell is closed.
using MapTile = std::array<uint64_t, kTileSize>;

/// The fine layers that make up a storey's layers at a coarser size.
struct CoarseBand {
  /// Rounds inward. A storey that holds no whole coarse layer becomes one layer.
  CoarseBand(Storey storey, int shift)
      : bottom(-(-storey.bottom >> shift) * (1 << shift)),
        top((storey.top >> shift) * (1 << shift)),
        step(1 << shift) {
    if (bottom < top) return;
    bottom = storey.bottom;
    top = storey.top;
    step = top - bottom;
  }

  int32_t bottom, top, step;
};

/// A brick's layer in which the first voxel of each square of 2^shift says whether any in that square is
/// solid.
constexpr uint64_t poolLayer(uint64_t layer, int shift) {
  for (int span = 1; span < 1 << shift; span *= 2) {
    layer |= layer >> span;
    layer |= layer >> 8 * span;
  }
  constexpr std::array<uint64_t, 4> kFirsts{~uint64_t{0}, 0x0055005500550055, 0x0000001100000011, 1};
  return layer & kFirsts[shift];
}

/// `layerAt(brick, z)` gives the blocking voxels at height z of the stack of bricks (brick.x, brick.y), as in
/// a Brick.
template <class LayerAt>
MapTile projectStorey(Storey storey, int shift, LayerAt layerAt) {
  const CoarseBand band(storey, shift);
  const int pooled = std::min(shift, kBrickShift), group = 1 << (shift - pooled);
  const auto coarseLayer = [&](Int2 first, int32_t bottom) {
    uint64_t solid = 0;
    for (int i = 0; i < group * group; ++i) {
      for (int32_t z = bottom; z < bottom + band.step; ++z)
        solid |= layerAt(Int2{first.x + i % group, first.y + i / group}, z);
    }
    return poolLayer(solid, pooled);
  };
  MapTile tile{};
  for (int y = 0; y < kTileSize / kBrickSize; y += group) {
    for (int x = 0; x < kTileSize / kBrickSize; x += group) {
      uint64_t closed = ~uint64_t{0};
      for (int32_t z = band.bottom; closed && z < band.top; z += band.step) closed &= coarseLayer({x, y}, z);
      for (; closed; closed &= closed - 1) {
        const int bit = std::countr_zero(closed);
        tile[(y * kBrickSize + bit / 8) >> shift] |= uint64_t{1} << ((x * kBrickSize + bit % 8) >> shift);
      }
    }
  }
  return tile;
}

}  // namespace earshot
