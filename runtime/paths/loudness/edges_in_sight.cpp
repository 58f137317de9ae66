#include "runtime/paths/loudness/edges_in_sight.h"

#include "runtime/paths/loudness/find_rim.h"

namespace earshot {
namespace {

/// Metres: hits that lie closer together are sides of one opening.
constexpr float kOneNarrow = 0.8F;

/// How far along the leg the solid on one side comes nearest.
std::optional<float> nearestOnSide(const Feeler& feeler, Vec3f from, Vec3f to, Vec3f side, float radius) {
  // The steps of a slanted surface stand out by up to this much.
  const float margin = 1.5F * feeler.voxel();
  const auto roomAt = [&](Vec3f end) {
    return std::max(feeler.clearance(end, side, radius + margin) - margin, 0.0F);
  };
  const float first = roomAt(from), last = roomAt(to);
  std::optional<float> found;
  float clear = 0, blocked = 1;
  for (float share = 1; (blocked - clear) * std::max(first, last) > feeler.voxel();
       share = (clear + blocked) / 2) {
    const Vec3f start = from + side * (first * share), span = to + side * (last * share) - start;
    const float whole = length(span), free = feeler.clearance(start, span / whole, whole);
    if (free == whole && !found) break;
    (free == whole ? clear : blocked) = share;
    if (free < whole) found = free / whole * distance(from, to);
  }
  return found;
}

}  // namespace

Narrows findNarrows(const Feeler& feeler, Vec3f from, Vec3f to, float radius) {
  const Vec3f heading = unitOr(to - from, {1, 0, 0});
  const auto [left, up] = squareAxes(heading);
  std::array<float, 4> hits{};
  size_t count = 0;
  for (const Vec3f side : {left, -left, up, -up}) {
    const std::optional<float> along = nearestOnSide(feeler, from, to, side, radius);
    if (!along) continue;
    size_t place = count++;
    for (; place > 0 && hits[place - 1] > *along; --place) hits[place] = hits[place - 1];
    hits[place] = *along;
  }
  Narrows narrows;
  for (size_t first = 0, last = 0; first < count; first = ++last) {
    while (last + 1 < count && hits[last + 1] - hits[first] < kOneNarrow) ++last;
    // A little into the wall, so that rays to the sides meet it.
    narrows.along[narrows.count++] = (hits[first] + hits[last]) / 2 + 0.3F * feeler.voxel();
  }
  return narrows;
}

}  // namespace earshot
