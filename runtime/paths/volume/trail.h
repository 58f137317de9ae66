#pragma once

#include "runtime/paths/volume/window.h"

namespace earshot {

struct Corner {
  Float4 at;
  float cost = 0;  ///< The length of the path up to it.

  float costTo(Float4 point) const { return cost + distance(at, point); }
};

/// The last stretch of a path that is being searched: a point in each of its last few windows. The points
/// keep sliding as the path grows, as where it should cross an edge depends on where it goes next.
class Trail {
 public:
  explicit Trail(Float4 start) : base_{start} {}

  /// `before`, led on through `window` at about `aim`, and pulled toward `goal`. The window must stay where
  /// it is.
  Trail(const Trail& before, const Window& window, Float4 aim, Float4 goal);

  /// Where it crosses its last window.
  Float4 aim() const { return points_[size_ - 1]; }
  /// Its last bend before that.
  const Corner& corner() const { return corner_; }

 private:
  /// A corner can slide until the path is this many portals on, which is two or three rooms.
  static constexpr int kLength = 8;
  /// A leg into each point and one to the goal, each in all lanes.
  using Legs = std::array<Float4, kLength + 1>;

  float measure(Legs& legs, Float4 goal) const;
  void slide(const Legs& legs, Float4 goal);

  Corner base_;  ///< The last bend that no longer moves.
  Corner corner_;
  std::array<Float4, kLength> points_;
  std::array<const Window*, kLength> windows_{};
  int size_ = 0;
  bool bendsAtFirst_ = false;
};

}  // namespace earshot
