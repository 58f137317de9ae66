#include "runtime/paths/volume/path_tightener.h"

#include <utility>

#include "runtime/paths/route.h"
#include "runtime/paths/volume/contact.h"
#include "runtime/paths/volume/sidestep.h"

namespace earshot {
namespace {

/// Twice as many rounds shorten the real levels' paths by 0.01% at most.
constexpr int kMostTighteningRounds = 4;
/// A round that gains less than this share of the path is the last.
constexpr float kNegligibleShare = 0.002F;
/// The corners of a snagged leg get 0.4 of their room twice, and then none.
constexpr size_t kMostSlideAttempts = 4;
/// Not tuned: the next round of tightening goes on where these stop.
constexpr int kSlideRounds = 4;
/// The rest are in voxels. This is a centimetre at the default size.
constexpr float kNegligibleGain = 0.1F;
/// Each halving costs a ray, and one more than this makes paths no shorter on the whole.
constexpr float kCutPrecision = 0.5F;
/// Half as thick again as the thickest ordinary wall. A longer first try only adds a ray that fails.
constexpr float kLongestChamfer = 12;
/// Two corners this close may each seem held by the edge that holds the other.
constexpr float kShortLeg = 1.5F;
/// Corners closer than this stride together, as on the two edges of a jamb. At 5 a house's paths are 0.3%
/// longer at the 95th percentile, and at 14 a tower's 0.7%.
constexpr float kWidestCluster = 8;

}  // namespace

PathTightener::PathTightener(size_t capacity, Memory* memory) : freedoms_(memory), slid_(memory) {
  freedoms_.reserve(capacity);
  slid_.reserve(capacity);
}

void PathTightener::start(const LevelView& view, const VoxelFrame& frame, Vector<Vec3f>& points) {
  assert(points.size() >= 2);
  frame_ = frame;
  for (size_t i = 1; i + 1 < points.size(); ++i) points[i] = Contact(view, frame, points[i]).clearOfFaces();
  lengthBeforeRound_ = lengthOfLine<float>(points);
  round_ = 0;
  pass_ = Pass::kCut;
  next_ = 1;
}

bool PathTightener::advance(const LevelView& view, TautString& string, Vector<Vec3f>& points) {
  view_ = &view;
  const bool hasCornerLeft = next_ + 1 < points.size();
  if (pass_ == Pass::kCut) {
    next_ = hasCornerLeft ? cutCorner(points, next_) : 0;
    if (!hasCornerLeft) pass_ = Pass::kSlide;
  } else if (pass_ == Pass::kSlide) {
    if (!slideCorners(string, points, next_) && ++next_ < kMostSlideAttempts) return false;
    pass_ = Pass::kSidestep;
    next_ = 1;
  } else if (hasCornerLeft) {
    next_ = sidestepCluster(points, next_);
  } else {
    const float now = lengthOfLine<float>(points), before = std::exchange(lengthBeforeRound_, now);
    pass_ = Pass::kCut;
    next_ = 1;
    return ++round_ == kMostTighteningRounds || before - now < kNegligibleGain + kNegligibleShare * before;
  }
  return false;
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

/// Returns the corner to go on with.
size_t PathTightener::cutCorner(Vector<Vec3f>& points, size_t corner) {
  const Vec3f before = points[corner - 1], at = points[corner], after = points[corner + 1];
  const bool isHeld = Contact(*view_, frame_, at).holds(before, after);
  if (isHeld && std::min(distance(before, at), distance(at, after)) > kShortLeg) return corner + 1;
  if (isClear(before, after)) {
    points.erase(points.begin() + corner);
    return std::max<size_t>(corner - 1, 1);
  }
  if (isHeld || distance(before, at) + distance(at, after) - distance(before, after) <= kNegligibleGain)
    return corner + 1;
  points[corner] = farthestSeen(after, farthestSeen(before, at, after), before);
  return corner + (chamfer(points, corner) ? 2 : 1);
}

/// Returns the corner after those that lie close to `first`.
size_t PathTightener::sidestepCluster(Vector<Vec3f>& points, size_t first) {
  size_t last = first;
  while (last + 2 < points.size() && distance(points[last], points[last + 1]) < kWidestCluster) ++last;
  const auto isStraight = [&](size_t i) {
    return Contact(*view_, frame_, points[i]).isOnStraightEdge(*view_, frame_);
  };
  const bool hasSlid = !isSlideSnagged_ && isStraight(first) && (last == first || isStraight(last));
  if (hasSlid || points.size() + 2 > points.capacity()) return last + 1;
  const auto [before, after] =
      sidestep(*view_, frame_, std::span(points).subspan(first - 1, last - first + 3));
  if (after) points.insert(points.begin() + ++last, *after);
  if (before) points.insert(points.begin() + first, *before);
  return last + (before ? 2 : 1);
}

/// False if it is worth another attempt.
bool PathTightener::slideCorners(TautString& string, Vector<Vec3f>& points, size_t attempt) {
  isSlideSnagged_ = attempt > 0;
  if (attempt == 0) {
    freedoms_.assign(1, Window::at(Float4(points.front())));
    for (size_t i = 1; i + 1 < points.size(); ++i)
      freedoms_.push_back(Contact(*view_, frame_, points[i]).freedom(points[i - 1], points[i + 1]));
    freedoms_.push_back(Window::at(Float4(points.back())));
  }
  slid_.clear();
  for (const Vec3f point : points) slid_.emplace_back(point);
  const float gain = lengthOfLine<float>(points) - string.pull(freedoms_, slid_, kSlideRounds);
  if (gain < kNegligibleGain / 4) return true;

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
  if (isAllClear) std::ranges::transform(slid_, points.begin(), toVec3);
  return isAllClear;
}

}  // namespace earshot
