#include "runtime/paths/volume/trail.h"

#include <utility>

namespace earshot {
namespace {

/// Most slides settle sooner. With two, a house's paths are 0.6% longer at the 95th percentile, for no gain.
constexpr int kSlidingRounds = 8;
/// In voxels: a round that gains less is the last, and a window that adds less starts none. Ten times as much
/// saves no time.
constexpr float kSettledGain = 0.03F, kOnTheWay = 0.1F;
/// In voxels: a point that adds less to the length is no bend.
constexpr float kLeastDetour = 0.01F;

}  // namespace

Trail::Trail(const Trail& before, const Window& window, Float4 aim, Float4 goal) : base_(before.base_) {
  assert(before.size_ <= kLength);
  const int dropped = before.size_ == kLength;
  if (dropped && before.bendsAtFirst_) base_ = {before.points_[0], base_.costTo(before.points_[0])};
  for (int i = 0; i < kLength - 1; ++i) {
    points_[i] = before.points_[i + dropped];
    windows_[i] = before.windows_[i + dropped];
  }
  size_ = before.size_ - dropped + 1;
  points_[size_ - 1] = aim;
  windows_[size_ - 1] = &window;

  Legs legs;
  float length = measure(legs, goal);
  // A window on the straight way on to the goal moves nothing before it.
  const Float4 last = size_ > 1 ? points_[size_ - 2] : base_.at;
  const bool isOnTheWay = (legs[size_ - 1] + legs[size_]).first() - distance(last, goal) < kOnTheWay;
  for (int round = 0; round < kSlidingRounds && !isOnTheWay; ++round) {
    slide(legs, goal);
    const float was = std::exchange(length, measure(legs, goal));
    if (was - length < kSettledGain) break;
  }

  // Walk back from the aim for as long as the line is straight.
  const float cost = base_.cost + length - legs[size_].first();
  int bend = size_ - 2;
  for (float along = legs[size_ - 1].first(); bend >= 0; --bend) {
    const float longer = along + legs[bend].first();
    if (longer - distance(bend > 0 ? points_[bend - 1] : base_.at, points_[size_ - 1]) > kLeastDetour) break;
    along = longer;
  }
  corner_.at = bend < 0 ? base_.at : points_[bend];
  corner_.cost = cost - distance(corner_.at, points_[size_ - 1]);
  bendsAtFirst_ =
      size_ > 1 && legs[0].first() + legs[1].first() - distance(base_.at, points_[1]) > kLeastDetour;
}

/// Returns the length from the base to the goal.
float Trail::measure(Legs& legs, Float4 goal) const {
  const auto between = [](Float4 a, Float4 b) {
    return roots(total((a - b) * (a - b)) + Float4::all(1e-6F));
  };
  Float4 from = base_.at, sum;
  for (int i = 0; i < size_; from = points_[i++]) sum = sum + (legs[i] = between(from, points_[i]));
  legs[size_] = between(from, goal);
  return (sum + legs[size_]).first();
}

/// One round of reweighted least squares, for x, y and z at once. A coordinate that presses on its window's
/// edge is held; the others spread evenly along the line between those that are held.
void Trail::slide(const Legs& legs, Float4 goal) {
  std::array<Float4, kLength> held, share;
  Float4 previous = base_.at, lastHeld = base_.at, sinceHeld;
  for (int i = 0; i < size_; previous = points_[i++]) {
    const Float4 next = i + 1 < size_ ? points_[i + 1] : goal;
    const Float4 allowed = windows_[i]->nearestTo(mix(previous, next, legs[i] / (legs[i] + legs[i + 1])));
    const Float4 edge = whereEqual(allowed, windows_[i]->low, allowed, windows_[i]->high);
    const Float4 pressed = whereEqual(allowed, edge, allowed, Float4::all(1e30F));
    held[i] = lastHeld = whereEqual(pressed, points_[i], points_[i], lastHeld);
    sinceHeld = whereEqual(pressed, points_[i], {}, sinceHeld + legs[i]);
    share[i] = sinceHeld / (sinceHeld + legs[i + 1]);
  }
  Float4 next = goal;
  for (int i = size_ - 1; i >= 0; --i)
    points_[i] = next = windows_[i]->nearestTo(mix(held[i], next, share[i]));
}

}  // namespace earshot
