#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "baker/input/import/placement.h"

namespace earshot {

/// Numbered boxes, among which those near another are found without a look at all of them.
class BoxList {
 public:
  void add(size_t number, const Extent& box) {
    entries_.push_back({box, number});
    widest_ = std::max(widest_, box.size().x);
    isSorted_ = false;
  }
  size_t size() const { return entries_.size(); }

  /// Those that share at least half of the smaller one's length, on every axis. Neighbours that touch do not.
  std::vector<size_t> overlapping(const Extent& box) {
    if (!std::exchange(isSorted_, true)) {
      std::stable_sort(entries_.begin(), entries_.end(),
                       [](const Entry& a, const Entry& b) { return a.box.low.x < b.box.low.x; });
    }
    const double slack = kSlack * box.longest();
    auto entry = std::partition_point(entries_.begin(), entries_.end(), [&](const Entry& other) {
      return other.box.low.x < box.low.x - widest_ - slack;
    });
    std::vector<size_t> found;
    for (; entry != entries_.end() && entry->box.low.x <= box.high.x + slack; ++entry) {
      if (overlap(box, entry->box)) found.push_back(entry->number);
    }
    return found;
  }

 private:
  /// Of a thing's length: how far a flat form of it may stand off another.
  static constexpr double kSlack = 0.05;

  struct Entry {
    Extent box;
    size_t number;
  };

  static bool overlap(const Extent& a, const Extent& b) {
    const Vec3 shared = lowest(a.high, b.high) - highest(a.low, b.low), smaller = lowest(a.size(), b.size());
    const double slack = kSlack * std::min(a.longest(), b.longest());
    return shared.x + slack >= smaller.x / 2 && shared.y + slack >= smaller.y / 2 &&
           shared.z + slack >= smaller.z / 2;
  }

  std::vector<Entry> entries_;
  double widest_ = 0;
  bool isSorted_ = true;
};

}  // namespace earshot
