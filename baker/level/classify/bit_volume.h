#pragma once

#include <bit>
#include <cassert>
#include <span>
#include <vector>

#include "formats/voxel_column.h"

namespace earshot {

/// Both ends are included.
struct VoxelBounds {
  Int3 low, high;

  Int3 size() const { return high - low + Int3{1, 1, 1}; }
  VoxelBounds grown(int by) const { return {low - Int3{by, by, by}, high + Int3{by, by, by}}; }
  bool meets(const VoxelBounds& other) const {
    const Int3 from = highest(low, other.low), to = lowest(high, other.high);
    return from.x <= to.x && from.y <= to.y && from.z <= to.z;
  }
};

/// Voxels `from` up to, but without, `to` in one row.
struct BitRun {
  int32_t from = 0, to = 0, y = 0, z = 0;
};

/// A dense box of voxels, one bit each, in rows along x. The bits past a row's end are 0.
class BitVolume {
 public:
  explicit BitVolume(Int3 size = {}) { reset(size); }

  /// Clears every voxel, and keeps the memory.
  void reset(Int3 size);
  /// Adds clear slices, or drops the last ones.
  void setHeight(int height);

  Int3 size() const { return size_; }
  std::span<const uint64_t> words() const { return words_; }
  int rowWords() const { return rowWords_; }
  uint64_t* row(int y, int z) { return &words_[(static_cast<size_t>(z) * size_.y + y) * rowWords_]; }
  const uint64_t* row(int y, int z) const {
    return &words_[(static_cast<size_t>(z) * size_.y + y) * rowWords_];
  }
  std::span<uint64_t> slice(int z) { return {row(0, z), static_cast<size_t>(size_.y) * rowWords_}; }
  std::span<const uint64_t> slice(int z) const {
    return {row(0, z), static_cast<size_t>(size_.y) * rowWords_};
  }

  bool at(int x, int y, int z) const {
    assert(0 <= x && x < size_.x && 0 <= y && y < size_.y && 0 <= z && z < size_.z);
    return (row(y, z)[x >> 6] >> (x & 63)) & 1;
  }
  void set(const BitRun& run);
  /// Adds a brick or one of its layers. The corner's x is a multiple of 8.
  void stamp(const Brick& brick, Int3 corner);
  void stamp(uint64_t layer, Int3 corner) {
    assert(corner.x % kBrickSize == 0);
    uint64_t* word = row(corner.y, corner.z) + (corner.x >> 6);
    for (const int stride = rowWords_; layer; layer >>= 8, word += stride)
      *word |= (layer & 0xFF) << (corner.x & 63);
  }
  int count(const BitRun& run) const;
  /// How many set voxels share a face with the run, in its own slice or in all.
  int countBeside(const BitRun& run) const;
  int countAround(const BitRun& run) const;

  /// A copy of a box that lies within this one.
  BitVolume cut(const VoxelBounds& box) const;
  void invert();
  /// Sets the 26 neighbours of every set voxel.
  void dilate();
  /// `other` has the same size.
  void add(const BitVolume& other);
  void remove(const BitVolume& other);
  bool isClear() const;

  template <class Visit>
  void forEachRun(int y, int z, Visit visit) const {
    const uint64_t* words = row(y, z);
    uint64_t carry = 0;
    int from = -1;
    for (int word = 0; word < rowWords_; ++word) {
      for (uint64_t edges = words[word] ^ (words[word] << 1 | carry); edges; edges &= edges - 1) {
        const int x = 64 * word + std::countr_zero(edges);
        if (from >= 0) visit(BitRun{from, x, y, z});
        from = from < 0 ? x : -1;
      }
      carry = words[word] >> 63;
    }
    if (from >= 0) visit(BitRun{from, size_.x, y, z});
  }

  template <class Visit>
  void forEachVoxel(Visit visit) const {
    for (size_t i = 0; i < words_.size(); ++i) {
      if (!words_[i]) continue;
      const auto line = static_cast<int>(i / rowWords_), first = 64 * static_cast<int>(i % rowWords_);
      for (uint64_t bits = words_[i]; bits; bits &= bits - 1)
        visit(Int3{first + std::countr_zero(bits), line % size_.y, line / size_.y});
    }
  }

 private:
  void clearPastRowEnds();

  Int3 size_;
  int rowWords_ = 0;
  std::vector<uint64_t> words_;
};

}  // namespace earshot
