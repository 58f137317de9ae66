// The syntax of a layer's bricks, for the encoder and the decoder alike. See docs/format/file-format.md.
#pragma once

#include <bit>

#include "formats/range_coder.h"
#include "formats/voxel_column.h"

namespace earshot {

/// Walls and floors repeat, so a brick, a slice and a row are each first compared with their neighbours.
/// Only what is new is coded voxel by voxel. Every function returns the value that it coded.
template <class Coder>
class BrickCoder {
 public:
  explicit BrickCoder(Coder& coder) : coder_(coder) {}

  /// Exp-Golomb.
  uint32_t number(uint32_t value) {
    const int width = std::bit_width(value + 1) - 1;
    int digits = 0;
    while (digits < kMaxDigits && coder_.code(longer_[digits], digits < width)) ++digits;
    uint32_t coded = 1;
    while (digits-- > 0) coded = 2 * coded + coder_.code(0x8000, ((value + 1) >> digits) & 1);
    return coded - 1;
  }

  /// Which of a level's 64 bricks are there.
  uint64_t occupancy(uint64_t value, uint64_t previous) {
    return coder_.code(sameOccupancy_, value == previous) ? previous : rows(occupancyRows_, value, previous);
  }

  /// A missing neighbour is an empty brick.
  Brick brick(const Brick& value, const Brick& west, const Brick& south, const Brick& below) {
    constexpr Brick kNone{};
    if (below != kNone && coder_.code(sameBrick_[0], value == below)) return below;
    if (west != kNone && west != below && coder_.code(sameBrick_[1], value == west)) return west;
    if (south != kNone && south != below && south != west && coder_.code(sameBrick_[2], value == south)) {
      return south;
    }
    Brick coded{};
    bool repeated = false;
    uint64_t under = below.back();
    for (int z = 0; z < kBrickSize; ++z) {
      coded[z] = slice(value[z], {under, 0, west[z], south[z]}, repeated);
      repeated = coded[z] == under;
      under = coded[z];
    }
    return coded;
  }

 private:
  static constexpr int kMaxDigits = 30;

  struct RowModels {
    std::array<BitModel, 4> sameAsUnder;
    std::array<BitModel, 2> sameAsLast;
    std::array<BitModel, 128> voxel;
  };

  uint64_t slice(uint64_t value, const std::array<uint64_t, 4>& guesses, bool repeated) {
    const int context = 2 * (guesses[0] == 0) + repeated;
    for (int i = 0; i < 4; ++i) {
      const bool tried = std::find(guesses.begin(), guesses.begin() + i, guesses[i]) != guesses.begin() + i;
      if (!tried && coder_.code(sameSlice_[i][context], value == guesses[i])) return guesses[i];
    }
    return rows(voxelRows_, value, guesses[0]);
  }

  uint64_t rows(RowModels& models, uint64_t value, uint64_t underSlice) {
    uint64_t coded = 0;
    uint32_t last = 0;
    bool followed = true;
    for (int shift = 0; shift < 64; shift += 8) {
      const uint32_t wanted = (value >> shift) & 0xFF;
      const uint32_t under = (underSlice >> shift) & 0xFF;
      followed = coder_.code(models.sameAsUnder[2 * (under == last) + followed], wanted == under);
      if (followed) {
        last = under;
      } else if (under == last || !coder_.code(models.sameAsLast[last == 0], wanted == last)) {
        last = row(models, wanted, last, under, (underSlice >> shift >> 8) & 0xFF);
      }
      coded |= uint64_t{last} << shift;
    }
    return coded;
  }

  uint32_t row(RowModels& models, uint32_t value, uint32_t last, uint32_t under, uint32_t underNext) {
    uint32_t coded = 0;
    uint32_t left = 0;
    for (int x = 0; x < kBrickSize; ++x) {
      const uint32_t context =
          ((last << 1 >> x) & 7) | ((under >> x) & 3) << 3 | ((underNext >> x) & 1) << 5 | left << 6;
      left = coder_.code(models.voxel[context], (value >> x) & 1);
      coded |= left << x;
    }
    return coded;
  }

  Coder& coder_;
  std::array<BitModel, kMaxDigits> longer_;
  BitModel sameOccupancy_;
  std::array<BitModel, 3> sameBrick_;
  std::array<std::array<BitModel, 4>, 4> sameSlice_;
  RowModels occupancyRows_, voxelRows_;
};

}  // namespace earshot
