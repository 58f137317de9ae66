// Free cubes on a grid are seeds, from 32 voxels wide down to 1. Each grows on all sides in turn until it is
// stuck.
#include "runtime/level/air/box_cutter.h"

#include <bit>

namespace earshot {
namespace {

constexpr uint64_t bitsBetween(int low, int high) { return ~uint64_t{0} >> (64 - (high - low)) << low; }

/// The x positions that are taken anywhere within the y and z range of a box.
uint64_t takenWithin(const VoxelRows& taken, Int3 low, Int3 high) {
  uint64_t any = 0;
  for (int z = low.z; z < high.z; ++z) {
    for (int y = low.y; y < high.y; ++y) any |= taken[z * kTileSize + y];
  }
  return any;
}

class GrowingBox {
 public:
  GrowingBox(const VoxelRows& taken, Int3 corner, int size, uint64_t takenBeside)
      : taken_(taken), low_(corner), high_(corner + Int3{size, size, size}), takenBeside_(takenBeside) {
    // Steps double while they succeed, so that a sliver reaches the ceiling in a few turns.
    std::array<int, kFaceCount> steps;
    steps.fill(std::max(1, size / 2));
    std::array<bool, kFaceCount> met{};
    for (bool growing = true; growing;) {
      growing = false;
      for (int face = kFaceCount - 1; face >= 0; --face) {
        int& step = steps[face];
        step = std::min(step, face % 2 ? kTileSize - high_[face / 2] : low_[face / 2]);
        for (; step > 0 && !push(face, step); step /= 2) met[face] = true;
        growing |= step > 0;
        if (!met[face]) step *= 2;
      }
    }
  }

  Int3 low() const { return low_; }
  Int3 high() const { return high_; }

 private:
  bool push(int face, int step) {
    const int axis = face / 2;
    Int3 slabLow = low_, slabHigh = high_;
    slabLow[axis] = face % 2 ? high_[axis] : low_[axis] - step;
    slabHigh[axis] = slabLow[axis] + step;
    const uint64_t inSlab = axis == 0 ? takenBeside_ : takenWithin(taken_, slabLow, slabHigh);
    if (inSlab & bitsBetween(slabLow.x, slabHigh.x)) return false;
    takenBeside_ |= inSlab;
    low_ = lowest(low_, slabLow);
    high_ = highest(high_, slabHigh);
    return true;
  }

  const VoxelRows& taken_;
  Int3 low_, high_;
  uint64_t takenBeside_;
};

/// A bit at each multiple of `size` where that many bits are clear.
uint64_t freeSeeds(uint64_t taken, int size) {
  for (int step = 1; step < size; step *= 2) taken |= taken >> step;
  // As 999999 / 99 is 010101 in decimal.
  const uint64_t multiples = ~uint64_t{0} / bitsBetween(0, size);
  return ~taken & multiples;
}

AirBox claimBox(VoxelRows& taken, Int3 low, Int3 high) {
  const uint64_t bits = bitsBetween(low.x, high.x);
  assert(low.x < high.x && low.y < high.y && low.z < high.z);
  assert((takenWithin(taken, low, high) & bits) == 0);
  for (int z = low.z; z < high.z; ++z) {
    for (int y = low.y; y < high.y; ++y) taken[z * kTileSize + y] |= bits;
  }
  AirBox box;
  for (int axis = 0; axis < 3; ++axis) {
    box.low[axis] = static_cast<uint8_t>(low[axis]);
    box.high[axis] = static_cast<uint8_t>(high[axis]);
  }
  return box;
}

template <int kSize>
void cutFromSeeds(VoxelRows& taken, Vector<AirBox>& boxes) {
  for (int z = 0; z < kTileSize; z += kSize) {
    for (int y = 0; y < kTileSize; y += kSize) {
      while (freeSeeds(taken[z * kTileSize + y], kSize) != 0) {
        const uint64_t beside = takenWithin(taken, {0, y, z}, {0, y + kSize, z + kSize});
        const uint64_t seeds = freeSeeds(beside, kSize);
        if (seeds == 0) break;
        const GrowingBox box(taken, {std::countr_zero(seeds), y, z}, kSize, beside);
        boxes.push_back(claimBox(taken, box.low(), box.high()));
      }
    }
  }
  if constexpr (kSize > 1) cutFromSeeds<kSize / 2>(taken, boxes);
}

}  // namespace

void cutIntoBoxes(VoxelRows& solid, Vector<AirBox>& boxes) {
  boxes.clear();
  cutFromSeeds<kTileSize / 2>(solid, boxes);
}

}  // namespace earshot
