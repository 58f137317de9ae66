#include "runtime/paths/volume/taut_string.h"

#include <limits>

namespace earshot {

float TautString::pull(std::span<const Window> bounds, std::span<Float4> points, int mostRounds) {
  // Without a least length, two points that meet would never part again.
  constexpr float kLeastLengthSquared = 0.01F;
  constexpr float kSettled = 0.02F;
  constexpr uint64_t kTicksPerPeg = 5;
  assert(points.size() == bounds.size() && points.size() <= pegs_.size());
  const std::span pegs(pegs_.data(), points.size());
  for (size_t i = 0; i < pegs.size(); ++i)
    pegs[i] = {bounds[i].low.lanes(), bounds[i].high.lanes(), points[i].lanes(), 0};

  float before = std::numeric_limits<float>::max();
  for (int round = 0; round < mostRounds; ++round) {
    for (size_t i = 1; i < pegs.size(); ++i) {
      const Float4 leg = points[i] - points[i - 1];
      pegs[i].along = pegs[i - 1].along + std::sqrt(dot(leg, leg) + kLeastLengthSquared);
    }
    if (before - pegs.back().along < kSettled) break;
    before = pegs.back().along;
    ticks_ += kTicksPerPeg * pegs.size();
    for (int axis = 0; axis < 3; ++axis) pullAlong(axis, pegs);
    for (size_t i = 0; i < pegs.size(); ++i)
      points[i] = bounds[i].nearestTo({pegs[i].at[0], pegs[i].at[1], pegs[i].at[2]});
  }
  float length = 0;
  for (size_t i = 1; i < points.size(); ++i) length += distance(points[i - 1], points[i]);
  return length;
}

/// The funnel algorithm in one dimension.
void TautString::pullAlong(int axis, std::span<Peg> pegs) {
  while (pegs.size() > 1) {
    const float start = pegs[0].at[axis];
    float least = std::numeric_limits<float>::lowest(), most = std::numeric_limits<float>::max();
    size_t next = pegs.size() - 1, leastAt = next, mostAt = next;
    float slope = 0;
    for (size_t i = 1; i < pegs.size(); ++i) {
      const float perLength = 1 / std::max(pegs[i].along - pegs[0].along, 1e-3F);
      const float low = (pegs[i].low[axis] - start) * perLength;
      const float high = (pegs[i].high[axis] - start) * perLength;
      if (low > most || high < least) {
        slope = low > most ? most : least;
        next = low > most ? mostAt : leastAt;
        break;
      }
      slope = low;
      leastAt = low >= least ? i : leastAt;
      least = std::max(least, low);
      mostAt = high <= most ? i : mostAt;
      most = std::min(most, high);
    }
    for (size_t i = 1; i <= next; ++i) pegs[i].at[axis] = start + slope * (pegs[i].along - pegs[0].along);
    pegs = pegs.subspan(next);
  }
}

}  // namespace earshot
