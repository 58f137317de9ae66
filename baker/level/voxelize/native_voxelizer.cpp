#include <bit>

#include "baker/base/support/parallel.h"
#include "baker/level/voxelize/column_sweep.h"
#include "baker/level/voxelize/voxelizer.h"
#include "runtime/core/raster/rasterize.h"

namespace earshot {
namespace {

/// Bit 8·z + y for each row of bricks that the box reaches.
uint64_t brickRowsOf(const CellBox& box) {
  if (box.empty()) return 0;
  const Int3 low = box.low >> kBrickShift, high = box.high >> kBrickShift;
  const uint64_t ys = (2U << high.y) - (1U << low.y);
  return (ys * 0x0101010101010101) & (~uint64_t{0} << 8 * low.z) & (~uint64_t{0} >> 8 * (7 - high.z));
}

/// One thread's scratch space.
class ColumnPainter {
 public:
  VoxelColumn paint(const BinnedLevel& level, const ColumnBin& bin) {
    VoxelColumn column{bin.at};
    forEachSurface(level, bin, [&](Surface surface, std::span<const uint32_t> triangles) {
      bricks_.clear();
      sweep_.run(level, triangles, kTileShift, [&](int32_t z, std::span<const uint32_t> inTile) {
        paintTile(level, inTile, {bin.at.x, bin.at.y, z});
      });
      column.layers.push_back({surface, {bricks_.begin(), bricks_.end()}});
    });
    return column;
  }

 private:
  void paintTile(const BinnedLevel& level, std::span<const uint32_t> triangles, Int3 tile) {
    const CellWindow window = CellWindow::ofTile(tile);
    uint64_t painted = 0;
    for (const uint32_t index : triangles) {
      painted |= brickRowsOf(paintTriangle(level.triangle(index), window, rows_));
    }
    for (; painted != 0; painted &= painted - 1) {
      const int row = std::countr_zero(painted);
      const std::array<Brick, 8> bricks = takeBricks(rows_, row & 7, row >> 3);
      for (int x = 0; x < 8; ++x) {
        const Brick& brick = bricks[x];
        if ((brick[0] | brick[1] | brick[2] | brick[3] | brick[4] | brick[5] | brick[6] | brick[7]) == 0)
          continue;
        bricks_.push_back({tile.z * kBricksInTile + row * 8 + x, brick});
      }
    }
  }

  CellRows rows_{};  ///< Empty between tiles.
  UpwardSweep sweep_;
  std::vector<PlacedBrick> bricks_;
};

}  // namespace

std::vector<VoxelColumn> NativeVoxelizer::rasterize(const BinnedLevel& level,
                                                    std::span<const ColumnBin> bins) {
  std::vector<VoxelColumn> columns(bins.size());
  parallelRanges(bins.size(), [&](size_t first, size_t end) {
    ColumnPainter painter;
    for (size_t i = first; i < end; ++i) columns[i] = painter.paint(level, bins[i]);
  });
  return columns;
}

}  // namespace earshot
