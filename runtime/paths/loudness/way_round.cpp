#include "runtime/paths/loudness/way_round.h"

#include "runtime/paths/loudness/find_rim.h"

namespace earshot {
namespace {

/// Metres. Round a larger thing, the ways are too unequal for the others to matter.
constexpr float kDeepestThing = 3.5F, kWidestThing = 4.1F;
/// Metres. It is doubled until the line is clear, and a local occluder is about twice as wide.
constexpr float kFirstRise = 0.5F;

/// A thing that lies from `near` to `far` metres along the line of sight from `eye`.
struct HidingThing {
  Vec3f eye, heading;
  float near, far;
};

/// The point at which a line from the eye just clears the thing, toward `side`.
std::optional<Vec3f> tangentTo(const Feeler& feeler, const HidingThing& thing, Vec3f side) {
  const float depth = thing.far + 3 * feeler.voxel();
  const auto rayAt = [&](float rise) { return thing.heading * depth + side * (rise * depth / thing.near); };
  float hidden = 0, clear = 0, shareAtHit = thing.near / depth;
  const auto tryRise = [&](float rise) {
    const Vec3f ray = rayAt(rise);
    const float whole = length(ray), free = feeler.clearance(thing.eye, ray / whole, whole);
    (free == whole ? clear : hidden) = rise;
    if (free < whole) shareAtHit = free / whole;
  };
  for (int doubling = 0; clear == 0; ++doubling) {
    const float rise = kFirstRise * static_cast<float>(1 << doubling);
    // A line that meets something else first, such as the floor, has no way past.
    if (rise > kWidestThing || shareAtHit * depth < 0.7F * thing.near) return {};
    tryRise(rise);
  }
  while (clear - hidden > 0.3F * feeler.voxel()) tryRise((hidden + clear) / 2);
  return thing.eye + rayAt(clear) * shareAtHit;
}

}  // namespace

Vec3 sideOf(Vec3 from, Vec3 to, int side) {
  const Vec3f axis = squareAxes(unitOr(to - from, kAhead).as<float>())[side / 2];
  return (side % 2 ? -axis : axis).as<double>();
}

std::optional<std::array<Vec3, 4>> findWayRound(const LevelView& view, Vec3 from, Vec3 to, int side) {
  const Feeler feeler(view, from);
  const Vec3f start = feeler.toLocal(from), end = feeler.toLocal(to),
              heading = unitOr(end - start, {0, 1, 0});
  const Vec3f toward = sideOf(from, to, side).as<float>();
  const float whole = distance(start, end), ahead = feeler.clearance(start, heading, whole),
              back = feeler.clearance(end, -heading, whole);
  if (ahead + back >= whole || whole - ahead - back > kDeepestThing || std::min(ahead, back) < feeler.voxel())
    return {};
  const std::optional<Vec3f> first = tangentTo(feeler, {start, heading, ahead, whole - back}, toward);
  if (!first) return {};
  const std::optional<Vec3f> last = tangentTo(feeler, {end, -heading, back, whole - ahead}, toward);
  if (!last) return {};

  const auto isClear = [&](Vec3f a, Vec3f b) {
    return feeler.clearance(a, unitOr(b - a, heading), distance(a, b)) == distance(a, b);
  };
  const auto wayBy = [&](Vec3f a, Vec3f b) {
    return std::array{from, from + (a - start).as<double>(), from + (b - start).as<double>(), to};
  };
  if (isClear(*first, end)) return wayBy(*first, *first);
  if (isClear(start, *last)) return wayBy(*last, *last);
  if (isClear(*first, *last)) return wayBy(*first, *last);
  // Each may lie a little short of its corner, below the thing's top.
  const Vec3f lift = toward * (0.6F * feeler.voxel());
  if (isClear(*first + lift, *last + lift)) return wayBy(*first + lift, *last + lift);
  return {};
}

bool passesSameEdge(const LevelView& view, const std::array<Vec3, 4>& way, Vec3 first, Vec3 last) {
  const Vec3 from = way[0], to = way[3], heading = unitOr(to - from, kAhead);
  const auto halfway = [&](Vec3 a, Vec3 b) {
    const Vec3 middle = (a + b) / 2.0, out = middle - from;
    return middle + unitOr(out - heading * dot(out, heading), {}) * view.level().voxelSize;
  };
  const std::array between{from, halfway(way[1], first), halfway(way[2], last), to};
  for (size_t leg = 1; leg < between.size(); ++leg) {
    if (firstHit(view, between[leg - 1], between[leg]).end != RayEnd::kReached) return false;
  }
  return true;
}

}  // namespace earshot
