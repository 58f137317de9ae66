#include "runtime/core/raster/rasterize.h"

#include <bit>
#include <cstring>

#include "runtime/core/compiler.h"

namespace earshot {
namespace {

static_assert(std::endian::native == std::endian::little);

using EightWords = std::array<uint64_t, 8>;

#ifdef EARSHOT_GNU_EXTENSIONS

using SixteenBytes = uint8_t __attribute__((vector_size(16)));
using ByteSquare = std::array<SixteenBytes, 4>;

/// Interleaves the two halves of 64 bytes. Three times over, that transposes an 8 by 8 matrix.
inline ByteSquare riffleBytes(const ByteSquare& in) {
  const auto front = [](SixteenBytes a, SixteenBytes b) {
    return __builtin_shufflevector(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  };
  const auto back = [](SixteenBytes a, SixteenBytes b) {
    return __builtin_shufflevector(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  };
  return {front(in[0], in[2]), back(in[0], in[2]), front(in[1], in[3]), back(in[1], in[3])};
}

inline EightWords transposedBytes(const uint64_t* words) {
  ByteSquare square;
  std::memcpy(&square, words, sizeof square);
  return std::bit_cast<EightWords>(riffleBytes(riffleBytes(riffleBytes(square))));
}

#else

inline EightWords transposedBytes(const uint64_t* words) {
  EightWords turned{};
  for (int row = 0; row < 8; ++row) {
    for (int column = 0; column < 8; ++column) turned[column] |= (words[row] >> 8 * column & 0xFF) << 8 * row;
  }
  return turned;
}

#endif

}  // namespace

std::array<Brick, 8> takeBricks(CellRows& rows, int y, int z) {
  std::array<Brick, 8> bricks;
  for (int slice = 0; slice < kBrickSize; ++slice) {
    uint64_t* eightRows = &rows[z * kBrickSize + slice][y * kBrickSize];
    const EightWords words = transposedBytes(eightRows);
    std::memset(eightRows, 0, sizeof words);
#ifdef EARSHOT_GNU_EXTENSIONS
#pragma GCC unroll 8
#endif
    for (int x = 0; x < 8; ++x) bricks[x][slice] = words[x];
  }
  return bricks;
}

void rasterizeTriangles(std::span<const SnappedTriangle> triangles, Int3 tile,
                        std::span<Brick, kBricksInTile> bricks) {
  const CellWindow window = CellWindow::ofTile(tile);
  CellBox reach{window.last, {-1, -1, -1}};
  for (const SnappedTriangle& triangle : triangles) {
    const CellBox box = window.clip(triangle);
    if (!box.empty()) reach = {lowest(reach.low, box.low), highest(reach.high, box.high)};
  }
  if (reach.empty()) return;

  // Only the rows within reach are cleared and read.
  const Int3 low = reach.low >> kBrickShift, high = reach.high >> kBrickShift;
  CellRows rows;
  for (int z = low.z * kBrickSize; z < (high.z + 1) * kBrickSize; ++z) {
    std::fill_n(&rows[z][low.y * kBrickSize], (high.y - low.y + 1) * kBrickSize, 0);
  }
  for (const SnappedTriangle& triangle : triangles) paintTriangle(triangle, window, rows);
  for (int z = low.z; z <= high.z; ++z) {
    for (int y = low.y; y <= high.y; ++y) {
      const std::array<Brick, 8> painted = takeBricks(rows, y, z);
      for (int x = low.x; x <= high.x; ++x) {
        for (int slice = 0; slice < kBrickSize; ++slice)
          bricks[64 * z + 8 * y + x][slice] |= painted[x][slice];
      }
    }
  }
}

}  // namespace earshot
