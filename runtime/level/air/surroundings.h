#pragma once

#include <optional>

#include "runtime/level/tile/air_map.h"

namespace earshot {

/// The boxes round one box, for judging whether any path needs it. Sets of them are bits.
class Surroundings {
 public:
  /// With the six faces, they fit the bits of a word.
  static constexpr size_t kMostBoxes = 24;

  explicit Surroundings(const TileBounds& box) : box_(box) {}

  size_t size() const { return size_; }
  bool isFull() const { return size_ == kMostBoxes; }
  bool isClose(const TileBounds& other) const;

  /// Neighbours share a window with the box, and are added first.
  void addNeighbour(const TileBounds& other) {
    addBystander(other);
    neighbours_ = size_;
  }
  void addBystander(const TileBounds& other);

  /// Whether every path through the box has a way round it, within `reach` voxels.
  bool offerWaysRound(int reach);
  /// Whether a straight path can pass through the box's thinnest way, as it can through a slot in a wall.
  bool isPassage() const;
  /// The middle one of the box's three sizes.
  int breadth() const;

 private:
  template <class Admits>
  uint32_t reachedFrom(size_t first, Admits admits) const;
  void place(size_t index, const TileBounds& other);

  TileBounds box_;
  std::array<TileBounds, kMostBoxes + kFaceCount> boxes_;
  std::array<uint32_t, kMostBoxes + kFaceCount> touching_;
  size_t size_ = 0, neighbours_ = 0;
};

}  // namespace earshot
