#include "runtime/paths/volume/path_tightener.h"

#include "runtime/paths/route.h"
#include "runtime/paths/volume/contact.h"

namespace earshot {
namespace {

constexpr int kMostTighteningRounds = 4;
constexpr int kMostSlideAttempts = 4;
constexpr int kSlideRounds = 4;
/// In voxels.
constexpr float kNegligibleGain = 0.1F;
constexpr float kCutPrecision = 0.5F;
constexpr float kLongestChamfer = 12;
constexpr float kShortLeg = 1.5F;
constexpr float kWidestCluster = 8;

}  // namespace

PathTightener::PathTightener(size_t capacity, Memory* memory) : freedoms_(memory), slid_(memory) {
  freedoms_.reserve(capacity);
  slid_.reserve(capacity);
}

void PathTightener::tighten(const LevelView& view, const VoxelFrame& frame, TautString& string,
                            Vector<Vec3f>& points) {
  view_ = &view;
  frame_ = frame;
  for (size_t i = 1; i + 1 < points.size(); ++i) points[i] = Contact(view, frame, points[i]).clearOfFaces();
  float before = lengthOfLine<float>(points);
  for (int round = 0; round < kMostTighteningRounds; ++round) {
    cutCorners(points);
    slideCorners(string, points);
    sidestepCorners(points);
    const float now = lengthOfLine<float>(points);
    if (before - now < kNegligibleGain + before / 1000) break;
    before = now;
  }
}

bool PathTightener::isClear(Vec3f from, Vec3f to) const {
  return firstHit(*view_, frame_, from, to).end == RayEnd::kReached;
}

/// The last point from `seen` toward `hidden` that `eye` sees, by bisection.
Vec3f PathTightener::farthestSeen(Vec3f eye, Vec3f seen, Vec3f hidden) {
  // What matters is how far the line of sight sweeps sideways.
  float sweep = length(cross(hidden - seen, unitOr(seen - eye, {})));
  while (sweep > kCutPrecision) {
    // What is in the way is mostly near the corner, so a wide sweep is cut at a quarter.
    const float share = sweep > 8 * kCutPrecision ? 0.25F : 0.5F;
    const Vec3f middle = mix(seen, hidden, share);
    const bool isSeen = isClear(middle, eye);
    (isSeen ? seen : hidden) = middle;
    sweep *= isSeen ? 1 - share : share;
  }
  return seen;
}

/// Where two tangents meet short of a blunt obstacle, puts two corners in place of the one.
bool PathTightener::chamfer(Vector<Vec3f>& points, size_t corner) {
  const Vec3f at = points[corner], back = points[corner - 1] - at, ahead = points[corner + 1] - at;
  const Vec3f backward = unitOr(back, {}), forward = unitOr(ahead, {});
  const float gainPerVoxel = 2 - distance(backward, forward);
  float cut = std::min(kLongestChamfer, 0.9F * std::min(length(back), length(ahead)));
  while (cut * gainPerVoxel > 2 * kNegligibleGain && points.size() < points.capacity()) {
    if (isClear(at + backward * cut, at + forward * cut)) {
      points[corner] = at + forward * cut;
      points.insert(points.begin() + corner, at + backward * cut);
      return true;
    }
    cut /= 2;
  }
  return false;
}

void PathTightener::cutCorners(Vector<Vec3f>& points) {
  for (size_t i = 1; i + 1 < points.size(); ++i) {
    const Vec3f before = points[i - 1], corner = points[i], after = points[i + 1];
    const bool isHeld = Contact(*view_, frame_, corner).holds(before, after);
    if (isHeld && std::min(distance(before, corner), distance(corner, after)) > kShortLeg) continue;
    if (isClear(before, after)) {
      points.erase(points.begin() + i);
      i -= std::min<size_t>(i, 2);
    } else if (!isHeld && distance(before, corner) + distance(corner, after) - distance(before, after) >
                              kNegligibleGain) {
      points[i] = farthestSeen(after, farthestSeen(before, corner, after), before);
      i += chamfer(points, i);
    }
  }
}

/// Moves the corners between a run's two ends, if that is shorter and meets no solid.
bool PathTightener::shiftCorners(std::span<Vec3f> run, Vec3f shift) {
  const std::span<Vec3f> corners = run.subspan(1, run.size() - 2);
  const auto outerLegs = [&](Vec3f by) {
    return distance(run.front(), corners.front() + by) + distance(corners.back() + by, run.back());
  };
  if (outerLegs({}) - outerLegs(shift) < kNegligibleGain) return false;
  for (const Vec3f corner : corners) {
    if (view_->blocks(frame_.origin + floorToInt(corner + shift))) return false;
  }
  for (size_t i = 1; i < corners.size(); ++i) {
    if (!isClear(corners[i - 1] + shift, corners[i] + shift)) return false;
  }
  if (!isClear(corners.front() + shift, run.front()) || !isClear(corners.back() + shift, run.back()))
    return false;
  for (Vec3f& corner : corners) corner = corner + shift;
  return true;
}

void PathTightener::sidestep(std::span<Vec3f> run) {
  for (const float stride : {8.0F, 4.0F, 2.0F}) {
    const Vec3f back = unitOr(run.front() - run[1], {}), ahead = unitOr(run.back() - run[run.size() - 2], {});
    const Vec3f inward = unitOr(back + ahead, {}) * stride, across = unitOr(cross(back, ahead), {}) * stride;
    for (const float slope : {0.5F, 0.15F}) {
      if (shiftCorners(run, inward * slope + across) || shiftCorners(run, inward * slope - across)) break;
    }
  }
}

/// A slanted edge is a flight of steps in the voxels, and sliding sticks at each. This strides over them.
void PathTightener::sidestepCorners(Vector<Vec3f>& points) {
  for (size_t first = 1, last = 1; first + 1 < points.size(); first = ++last) {
    while (last + 2 < points.size() && distance(points[last], points[last + 1]) < kWidestCluster) ++last;
    const auto isStraight = [&](size_t i) {
      return Contact(*view_, frame_, points[i]).isOnStraightEdge(*view_, frame_);
    };
    if (!isStraight(first) || (last != first && !isStraight(last)))
      sidestep(std::span(points).subspan(first - 1, last - first + 3));
  }
}

void PathTightener::slideCorners(TautString& string, Vector<Vec3f>& points) {
  freedoms_.assign(1, Window::at(Float4(points.front())));
  for (size_t i = 1; i + 1 < points.size(); ++i)
    freedoms_.push_back(Contact(*view_, frame_, points[i]).freedom(points[i - 1], points[i + 1]));
  freedoms_.push_back(Window::at(Float4(points.back())));

  const float before = lengthOfLine<float>(points);
  for (int attempt = 0; attempt < kMostSlideAttempts; ++attempt) {
    slid_.clear();
    for (const Vec3f point : points) slid_.emplace_back(point);
    if (before - string.pull(freedoms_, slid_, kSlideRounds) < kNegligibleGain / 4) return;

    // The ends of a leg that now meets a solid get less room, and at last none.
    bool isAllClear = true;
    for (size_t i = 1; i < points.size(); ++i) {
      const Vec3f from = toVec3(slid_[i - 1]), to = toVec3(slid_[i]);
      if ((from == points[i - 1] && to == points[i]) || isClear(from, to)) continue;
      isAllClear = false;
      for (const size_t end : {i - 1, i}) {
        const Float4 now(points[end]), limit = mix(now, slid_[end], Float4::all(attempt < 2 ? 0.4F : 0));
        freedoms_[end] = {lowest(now, limit), highest(now, limit)};
      }
    }
    if (isAllClear) {
      std::ranges::transform(slid_, points.begin(), toVec3);
      return;
    }
  }
}

}  // namespace earshot
