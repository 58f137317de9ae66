#include <bit>
#include <limits>

#include <gtest/gtest.h>

#include "runtime/core/raster/rasterize.h"
#include "tests/support/allocations.h"
#include "tests/support/brute_voxels.h"

namespace earshot {
namespace {

/// Bit x of [z][y], by brute force. Whole bricks that the triangle misses are skipped.
CellRows bruteRows(const SnappedTriangle& triangle, const CellWindow& window) {
  CellRows rows{};
  for (int brick = 0; brick < 512; ++brick) {
    const Int3 corner = Int3{brick & 7, (brick >> 3) & 7, brick >> 6} * 8;
    if (lowest(corner, window.last) != corner) continue;
    if (!touchesCell(triangle, (window.origin + corner) >> 3, window.shift + 3)) continue;
    for (int i = 0; i < 512; ++i) {
      const Int3 cell = corner + Int3{i & 7, (i >> 3) & 7, i >> 6};
      rows[cell.z][cell.y] |= uint64_t{touchesCell(triangle, window.origin + cell, window.shift)} << cell.x;
    }
  }
  return rows;
}

void expectBruteForce(const CellWindow& window, int64_t reach, int count) {
  std::mt19937_64 random(reach);
  int touching = 0;
  for (int i = 0; i < count; ++i) {
    const SnappedTriangle triangle = awkwardTriangle(random, window.origin * (1 << window.shift),
                                                     (window.last.x + 1) << window.shift, reach);
    const CellRows expected = bruteRows(triangle, window);
    CellRows tuned{}, portable{};
    paintTriangle(triangle, window, tuned);
    paintTrianglePortably(triangle, window, portable);
    ASSERT_TRUE(tuned == expected) << "triangle " << i;
    ASSERT_TRUE(portable == expected) << "triangle " << i;
    touching += expected != CellRows{};
  }
  EXPECT_GT(touching, count * 9 / 10);
}

TEST(Raster, EqualsBruteForceInATile) { expectBruteForce(CellWindow::ofTile({-1, 0, 2}), 1 << 17, 500); }

TEST(Raster, EqualsBruteForceFarFromTheOrigin) {
  expectBruteForce({Int3{500000, -500000, 400000} * 64, 0, {15, 15, 15}}, 1 << 22, 1500);
}

TEST(Raster, EqualsBruteForceOnFacesAsLargeAsTheWorld) {
  expectBruteForce({{-8, 0, 8}, 0, {15, 15, 15}}, kMaxLatticeStep / 2, 1500);
}

TEST(Raster, EqualsBruteForceOnLargerCells) {
  expectBruteForce({{-8, 8, 0}, kBrickShift, {7, 7, 63}}, 1 << 20, 500);
  expectBruteForce({{0, -16, 0}, kTileShift, {15, 15, 15}}, 1 << 30, 500);
}

TEST(Raster, AFaceOnABoundaryFillsBothSides) {
  std::array<Brick, kBricksInTile> bricks{};
  rasterizeTriangle(snap({{{-50, -50, 0.8}, {90, -50, 0.8}, {-50, 90, 0.8}}}, 0.1), {0, 0, 0}, bricks);
  for (int i = 0; i < kBricksInTile; ++i) {
    Brick expected{};
    if (i / 64 == 0) expected[7] = ~uint64_t{0};
    if (i / 64 == 1) expected[0] = ~uint64_t{0};
    ASSERT_EQ(bricks[i], expected) << i;
  }
}

TEST(Raster, AddsToBricksAndAllocatesNothing) {
  std::mt19937_64 random(5);
  const Int3 tile{3, -2, -1};
  std::array<Brick, kBricksInTile> bricks{};
  CellRows expected{};
  const uint64_t before = heapAllocations();
  for (int i = 0; i < 100; ++i) {
    const SnappedTriangle triangle = awkwardTriangle(random, tile * kTileSize, kTileSize, 1 << 16);
    rasterizeTriangle(triangle, tile, bricks);
    paintTriangle(triangle, CellWindow::ofTile(tile), expected);
  }
  EXPECT_EQ(heapAllocations(), before);
  for (int i = 0; i < 1 << 18; ++i) {
    const Int3 voxel{i & 63, (i >> 6) & 63, i >> 12};
    ASSERT_EQ(hasVoxel(bricks[PlacedBrick::placeOf(voxel >> 3)], voxel),
              (expected[voxel.z][voxel.y] >> voxel.x) & 1);
  }
}

TEST(Lattice, SnapsToTheNearestStepAndStaysInTheWorld) {
  EXPECT_EQ(snap(Vec3{0.3, -0.1, 0.00006}, 0.1), (LatticePoint{3072, -1024, 1}));
  EXPECT_EQ(snap(Vec3{1e300, -1e300, std::numeric_limits<double>::quiet_NaN()}, 0.1),
            (LatticePoint{kMaxLatticeStep, -kMaxLatticeStep, -kMaxLatticeStep}));
}

}  // namespace
}  // namespace earshot
