#include "runtime/level/air/surroundings.h"

#include <bit>

#include "runtime/level/air/tile_bounds.h"

namespace earshot {
namespace {

bool isRectangle(const TileBounds& shared) {
  const int x = shared.extent(0), y = shared.extent(1), z = shared.extent(2);
  return ((x | y | z) >= 0) & ((x > 0) + (y > 0) + (z > 0) == 2);
}

}  // namespace

bool Surroundings::isClose(const TileBounds& other) const {
  const TileBounds shared = sharedPart(box_, other);
  return (shared.extent(0) | shared.extent(1) | shared.extent(2)) >= 0;
}

void Surroundings::addBystander(const TileBounds& other) { place(size_++, other); }

void Surroundings::place(size_t index, const TileBounds& other) {
  boxes_[index] = other;
  touching_[index] = 0;
  for (size_t i = 0; i < index; ++i) {
    const uint32_t touches = isRectangle(sharedPart(boxes_[i], other));
    touching_[i] = (touching_[i] & ((1U << index) - 1)) | touches << index;
    touching_[index] |= touches << i;
  }
}

template <class Admits>
uint32_t Surroundings::reachedFrom(size_t first, Admits admits) const {
  uint32_t reached = 1U << first;
  for (uint32_t pending = reached; pending != 0;) {
    const size_t from = std::countr_zero(pending);
    pending &= pending - 1;
    for (uint32_t left = touching_[from] & ~reached; left != 0; left &= left - 1) {
      const size_t to = std::countr_zero(left);
      if (!admits(from, to)) continue;
      reached |= 1U << to;
      pending |= 1U << to;
    }
  }
  return reached;
}

int Surroundings::breadth() const { return breadthOf(box_); }

bool Surroundings::isPassage() const {
  for (size_t a = 0; a < neighbours_; ++a) {
    for (int axis = 0; axis < 3; ++axis) {
      if (boxes_[a].high[axis] != box_.low[axis] || box_.extent(axis) > breadth()) continue;
      for (size_t b = 0; b < neighbours_; ++b) {
        if (boxes_[b].low[axis] == box_.high[axis] && sharedPart(box_, boxes_[a]).faces(boxes_[b], axis))
          return true;
      }
    }
  }
  return false;
}

bool Surroundings::offerWaysRound(int reach) {
  uint32_t ends = (1U << neighbours_) - 1;
  if ((ends & ~reachedFrom(0, [&](size_t, size_t to) { return to < size_; })) != 0) return false;

  // Across a face may lie a wall, so only a thin slice of a box counts on a way round there.
  uint32_t passable = (1U << size_) - 1;
  size_t count = size_;
  for (int face = 0; face < kFaceCount; ++face) {
    if (!box_.touches(face)) continue;
    ends |= 1U << count;
    if (box_.extent(face / 2) <= reach) passable |= 1U << count;
    place(count++, wholeFace(face));
  }

  // Any two ends must meet, each by windows close to the one that it has on the box.
  std::array<uint32_t, kMostBoxes + kFaceCount> reached;
  for (size_t end = 0; end < count; ++end) {
    if (!(ends >> end & 1)) continue;
    const TileBounds window = sharedPart(box_, boxes_[end]);
    reached[end] = reachedFrom(end, [&](size_t from, size_t to) {
      return (from == end || (passable >> from & 1)) &&
             liesNear(window, sharedPart(boxes_[from], boxes_[to]), reach);
    });
    for (size_t other = 0; other < end; ++other) {
      const uint32_t meetingPlaces = passable | 1U << end | 1U << other;
      if ((ends >> other & 1) && (reached[end] & reached[other] & meetingPlaces) == 0) return false;
    }
  }
  return true;
}

}  // namespace earshot
