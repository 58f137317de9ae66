#include "runtime/level/tile/tile_face.h"

#include <bit>

namespace earshot {
namespace {

/// In voxels from the edge of its patch. The box that holds a gate is never peeled, so a gate should lie
/// beyond the slivers along a slanted wall, which reach about four voxels out. It decides baked bytes.
constexpr int kDeepestGate = 6;

/// The runs of `air` that hold a bit of `seeds`.
uint64_t fillRuns(uint64_t seeds, uint64_t air) {
  uint64_t filled = seeds & air;
  // Upward, the carry of an addition runs to the end of each run. Downward, the reach doubles at each step.
  filled |= ((air + filled) ^ air) & air;
  for (int step = 1; step < kTileSize; step *= 2) {
    filled |= (filled >> step) & air;
    air &= air >> step;
  }
  return filled;
}

/// Moves the patch that starts in `firstRow` out of `air`.
FaceMask takePatch(FaceMask& air, int firstRow) {
  FaceMask patch{};
  uint64_t unvisited = 0;
  const auto spread = [&](int row, uint64_t seeds) {
    if ((seeds & air[row]) == 0) return;
    const uint64_t filled = (air[row] & ~seeds) == 0 ? air[row] : fillRuns(seeds, air[row]);
    patch[row] |= filled;
    air[row] &= ~filled;
    unvisited |= uint64_t{1} << row;
  };
  spread(firstRow, uint64_t{1} << std::countr_zero(air[firstRow]));
  while (unvisited != 0) {
    const int row = std::countr_zero(unvisited);
    unvisited &= unvisited - 1;
    if (row > 0) spread(row - 1, patch[row]);
    if (row + 1 < kTileSize) spread(row + 1, patch[row]);
  }
  return patch;
}

FaceSpot deepestSpot(FaceMask patch) {
  for (int depth = 0; depth < kDeepestGate; ++depth) {
    FaceMask inner{};
    uint64_t any = 0;
    for (int row = 1; row + 1 < kTileSize; ++row) {
      inner[row] = patch[row - 1] & patch[row + 1] & patch[row] & patch[row] << 1 & patch[row] >> 1;
      any |= inner[row];
    }
    if (any == 0) break;
    patch = inner;
  }
  int row = 0;
  while (patch[row] == 0) ++row;
  return {static_cast<uint8_t>(row), static_cast<uint8_t>(std::countr_zero(patch[row]))};
}

}  // namespace

void addBrickToFace(FaceMask& mask, int face, Int3 at, const Brick& brick) {
  const int axis = face / 2;
  const int layer = face % 2 ? kBrickSize - 1 : 0;
  if (at[axis] != layer) return;
  for (int i = 0; i < kBrickSize; ++i) {
    if (axis == 0) {
      // The product gathers one bit of each byte into the top byte.
      const uint64_t bits = ((brick[i] >> layer) & 0x0101010101010101) * 0x0102040810204080 >> 56;
      mask[8 * at.z + i] |= bits << (8 * at.y);
    } else if (axis == 1) {
      mask[8 * at.z + i] |= ((brick[i] >> (8 * layer)) & 0xFF) << (8 * at.x);
    } else {
      mask[8 * at.y + i] |= ((brick[layer] >> (8 * i)) & 0xFF) << (8 * at.x);
    }
  }
}

void findGates(const FaceMask& solid, Vector<FaceSpot>& gates) {
  gates.clear();
  FaceMask air;
  std::ranges::transform(solid, air.begin(), [](uint64_t row) { return ~row; });
  for (int row = 0; row < kTileSize; ++row) {
    while (air[row] != 0) gates.push_back(deepestSpot(takePatch(air, row)));
  }
  std::ranges::sort(gates);
}

}  // namespace earshot
