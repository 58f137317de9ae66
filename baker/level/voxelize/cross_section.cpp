#include "baker/level/voxelize/cross_section.h"

#include <utility>

namespace earshot {
namespace {

/// The least air round a bar, in metres and as a share of its width. A sixth of a fence must be open: boards
/// with narrower gaps do screen a sound.
constexpr double kLeastGap = 0.008, kLeastGapShare = 0.19;
/// A round bar of 24 sides. This ends the work on finely cut furniture early.
constexpr int kMostCutsInABar = 48;

double gapRound(Vec3 size) { return std::max(kLeastGap, kLeastGapShare * std::max(size.x, size.y)); }

}  // namespace

Strip::Strip(const Level& level, uint32_t triangle) : index(triangle) {
  const std::array<uint32_t, 3>& corners = level.triangles[triangle].corners;
  std::array points{level.vertices[corners[0]], level.vertices[corners[1]], level.vertices[corners[2]]};
  // Sorted, so that neither the winding nor the first corner matters.
  std::sort(points.begin(), points.end());
  const auto squared = [&](int a, int b) { return dot(points[a] - points[b], points[a] - points[b]); };
  if (squared(0, 2) > std::max(squared(0, 1), squared(1, 2))) std::swap(points[1], points[2]);
  if (squared(1, 2) > squared(0, 1)) std::rotate(points.begin(), points.begin() + 1, points.end());
  start = points[0];
  length = distance(points[0], points[1]);
  along = unitOr(points[1] - start, {1, 0, 0});
  const Vec3 rise = points[2] - start - along * dot(points[2] - start, along);
  width = earshot::length(rise);
  across = unitOr(rise, {});
  normal = cross(along, across);
}

std::optional<CrossSection::Cut> CrossSection::cutOf(const Strip& strip, Vec3 centre,
                                                     uint32_t triangle) const {
  std::array<Vec3, 3> offsets;
  std::array<double, 3> heights{};
  for (size_t i = 0; i < 3; ++i) {
    offsets[i] = level_.vertices[level_.triangles[triangle].corners[i]] - centre;
    heights[i] = dot(offsets[i], strip.along);
  }
  std::array<Vec3, 2> ends;
  size_t count = 0;
  for (size_t i = 0; i < 3; ++i) {
    const size_t next = (i + 1) % 3;
    if ((heights[i] < 0) == (heights[next] < 0)) continue;
    const Vec3 point = mix(offsets[i], offsets[next], heights[i] / (heights[i] - heights[next]));
    ends[count++] = {dot(point, strip.across), dot(point, strip.normal), 0};
  }
  if (count == 0) return {};
  return Cut{ends[0], ends[1]};
}

bool CrossSection::isBeside(const Cut& cut) const {
  const Vec3 half = (high_ - low_) / 2.0, middle = low_ + half, span = cut.to - cut.from;
  const double gap = gapRound(high_ - low_);
  const Vec3 apart = mix(cut.from, cut.to, 0.5) - middle, reach = half + Vec3{gap, gap, 0};
  return std::abs(apart.x) <= reach.x + std::abs(span.x) / 2 &&
         std::abs(apart.y) <= reach.y + std::abs(span.y) / 2 &&
         std::abs(cross(span, apart).z) <= reach.x * std::abs(span.y) + reach.y * std::abs(span.x);
}

/// False once the island is too wide for a bar, or too finely cut.
bool CrossSection::join(const Cut& cut) {
  low_ = lowest(low_, lowest(cut.from, cut.to));
  high_ = highest(high_, highest(cut.from, cut.to));
  return ++joined_ <= kMostCutsInABar && std::max(high_.x - low_.x, high_.y - low_.y) <= kWidestBar;
}

/// Joins what lies within `reach` of the centre. False if the island is no bar.
bool CrossSection::grow(const Strip& strip, Vec3 centre, double reach) {
  bool isSmall = true;
  joined_ = 0;
  apart_.clear();
  tree_.onDisc(centre, strip.along, reach, [&](uint32_t triangle) {
    const std::optional<Cut> cut = bars_[triangle] ? std::nullopt : cutOf(strip, centre, triangle);
    if (cut && isBeside(*cut)) {
      isSmall = join(*cut);
    } else if (cut) {
      apart_.push_back(*cut);
    }
    return isSmall;
  });
  for (size_t before = 0; isSmall && std::exchange(before, apart_.size()) != apart_.size();) {
    std::erase_if(apart_, [&](const Cut& cut) {
      const bool joins = isSmall && isBeside(cut);
      if (joins) isSmall = join(cut);
      return joins;
    });
  }
  return isSmall;
}

bool CrossSection::isBarAt(const Strip& strip, double share) {
  const Vec3 centre = strip.start + strip.along * (strip.length * share);
  const std::optional<Cut> own = cutOf(strip, centre, strip.index);
  low_ = high_ = {};
  joined_ = 0;
  if (!own || !join(*own)) return false;
  // The island, with the air that it needs round it.
  const auto reachOfIsland = [&] { return length(highest(high_, -low_)) + 1.5 * gapRound(high_ - low_); };
  for (double reach = 0; reach < reachOfIsland();) {
    reach = 2 * reachOfIsland();
    if (!grow(strip, centre, reach)) return false;
  }
  return true;
}

}  // namespace earshot
