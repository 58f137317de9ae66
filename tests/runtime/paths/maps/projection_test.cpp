#include "runtime/paths/maps/projection.h"

#include <random>

#include <gtest/gtest.h>

namespace earshot {
namespace {

/// One column's voxels, from z = −64 up to 64.
class RaggedPosts {
 public:
  RaggedPosts(unsigned seed, int posts) {
    std::mt19937 random(seed);
    for (int i = 0; i < posts; ++i) {
      const int x = random() % 64, y = random() % 64, hole = random() % 128,
                depth = random() % 3 * (random() % 40);
      for (int z = 0; z < 128; ++z) rows_[z][y] |= uint64_t{z < hole || z >= hole + depth} << x;
    }
  }

  uint64_t operator()(Int2 stack, int32_t z) const {
    uint64_t layer = 0;
    for (int y = 0; y < 8; ++y) layer |= (rows_[z + 64][8 * stack.y + y] >> 8 * stack.x & 0xFF) << 8 * y;
    return layer;
  }

  bool anyIn(Int3 low, Int3 size) const {
    uint64_t any = 0;
    for (int i = 0; i < size.y * size.z; ++i) any |= rows_[low.z + 64 + i / size.y][low.y + i % size.y];
    return (any >> low.x << (64 - size.x)) != 0;
  }

 private:
  std::array<MapTile, 128> rows_{};
};

bool isClosedByDefinition(const RaggedPosts& posts, Storey storey, int size, Int2 cell) {
  int layers = 0, solid = 0;
  for (int z = -64; z < 64; z += size) {
    if (z < storey.bottom || z + size > storey.top) continue;
    ++layers;
    solid += posts.anyIn({cell.x * size, cell.y * size, z}, {size, size, size});
  }
  return layers > 0 ? solid == layers
                    : posts.anyIn({cell.x * size, cell.y * size, storey.bottom},
                                  {size, size, storey.top - storey.bottom});
}

TEST(Projection, IsTheMinimumOverHeightAtEverySize) {
  for (const Storey storey : {Storey{1, 27}, Storey{-37, 45}, Storey{-64, 64}, Storey{-3, -2}}) {
    const RaggedPosts posts(storey.top, storey.top > 40 ? 12 : 300);
    MapTile coarser{1};
    for (int shift = kTileShift; shift >= 0; --shift) {
      const MapTile tile = projectStorey(storey, shift, std::cref(posts));
      for (int y = 0; y < mapTileSide(shift); ++y) {
        uint64_t expected = 0;
        for (int x = 0; x < mapTileSide(shift); ++x)
          expected |= uint64_t{isClosedByDefinition(posts, storey, 1 << shift, {x, y})} << x;
        ASSERT_EQ(tile[y], expected) << "shift " << shift << ", row " << y;
        ASSERT_EQ(tile[y] & ~widenRow(coarser[y / 2], 1), 0U)
            << "the coding needs closed cells to stay closed";
      }
      coarser = tile;
    }
  }
}

}  // namespace
}  // namespace earshot
