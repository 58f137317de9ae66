#include "runtime/volume/path_tightener.h"

#include "runtime/propagation/route.h"

namespace earshot {
namespace {

constexpr int kMostTighteningRounds = 4;
/// In voxels.
constexpr float kNegligibleGain = 0.1F;
constexpr float kCutPrecision = 0.5F;

}  // namespace

PathTightener::PathTightener(size_t capacity, Memory* memory) : freedoms_(memory), slid_(memory) {
  freedoms_.reserve(capacity);
  slid_.reserve(capacity);
}

bool PathTightener::tighten(const LevelView& view, const VoxelFrame& frame, TautString& string,
                            Vector<Vec3f>& points) {
  view_ = &view;
  frame_ = frame;
  metMissingTile_ = false;
  float before = lengthOfLine<float>(points);
  for (int round = 0; round < kMostTighteningRounds; ++round) {
    cutCorners(points);
    slideCorners(string, points);
    const float now = lengthOfLine<float>(points);
    if (before - now < kNegligibleGain) break;
    before = now;
  }
  return !metMissingTile_;
}

bool PathTightener::isClear(Vec3f from, Vec3f to) {
  const RayEnd end = firstHit(*view_, frame_, from, to).end;
  metMissingTile_ |= end == RayEnd::kNotLoaded;
  return end == RayEnd::kReached;
}

bool PathTightener::restsOnSolid(Vec3f before, Vec3f corner, Vec3f after) const {
  const Vec3f back = unitOr(before - corner, {}), ahead = unitOr(after - corner, {});
  const Vec3f inside = corner + unitOr(back + ahead, {}) * 0.1F;
  return isSolid(inside) || isSolid(inside + back * 0.1F) || isSolid(inside + ahead * 0.1F);
}

/// The last point from `seen` toward `hidden` that `eye` sees, by bisection.
Vec3f PathTightener::farthestSeen(Vec3f eye, Vec3f seen, Vec3f hidden) {
  // What matters is how far the line of sight sweeps sideways.
  const Vec3f sight = unitOr(seen - eye, {});
  for (float sweep = length(cross(hidden - seen, sight)); sweep > kCutPrecision; sweep /= 2) {
    const Vec3f middle = mix(seen, hidden, 0.5F);
    (isClear(middle, eye) ? seen : hidden) = middle;
  }
  return seen;
}

void PathTightener::cutCorners(Vector<Vec3f>& points) {
  for (size_t i = 1; i + 1 < points.size();) {
    const Vec3f before = points[i - 1], corner = points[i], after = points[i + 1];
    if (restsOnSolid(before, corner, after)) {
      ++i;
    } else if (isClear(before, after)) {
      points.erase(points.begin() + i);
      i = std::max<size_t>(i - 1, 1);
    } else {
      const Vec3f swung = farthestSeen(before, corner, after);
      points[i++] = farthestSeen(after, swung, before);
    }
  }
}

/// The stretch of the voxel edge that a corner rests on, or for a corner in the open, of the vertical through
/// it.
Window PathTightener::freedomOf(Vec3f before, Vec3f corner, Vec3f after) const {
  Window freedom = Window::at(Float4(corner));
  const float lead = distance(before, corner);
  const Vec3f wanted = mix(before, after, lead / (lead + distance(corner, after) + 1e-6F));
  for (int axis = 2; axis >= 0; --axis) {
    const int u = (axis + 1) % 3, v = (axis + 2) % 3;
    const auto solidsAround = [&](float along) {
      int solids = 0;
      for (int quadrant = 0; quadrant < 4; ++quadrant) {
        Vec3f probe = corner;
        probe[axis] = along;
        probe[u] += quadrant & 1 ? 0.4F : -0.4F;
        probe[v] += quadrant & 2 ? 0.4F : -0.4F;
        solids |= isSolid(probe) << quadrant;
      }
      return solids;
    };
    if (solidsAround(corner[axis] - 0.4F) & solidsAround(corner[axis] + 0.4F)) {
      Vec3f reach;
      reach[axis] = 1000;
      return {Float4(corner - reach), Float4(corner + reach)};
    }
  }
  (void)wanted;
  return {freedom.low - Float4(0, 0, 1000), freedom.low + Float4(0, 0, 1000)};
}

void PathTightener::slideCorners(TautString& string, Vector<Vec3f>& points) {
  freedoms_.assign(1, Window::at(Float4(points.front())));
  for (size_t i = 1; i + 1 < points.size(); ++i)
    freedoms_.push_back(freedomOf(points[i - 1], points[i], points[i + 1]));
  freedoms_.push_back(Window::at(Float4(points.back())));
  for (int attempt = 0; attempt < 4; ++attempt) {
    slid_.clear();
    for (auto p : points) slid_.emplace_back(p);
    string.pull(freedoms_, slid_, 4);
    float len = 0;
    for (size_t i = 1; i < points.size(); ++i) len += distance(slid_[i - 1], slid_[i]);
    if (lengthOfLine<float>(points) - len < kNegligibleGain) return;
    bool holds = true;
    for (size_t i = 1; i < points.size(); ++i) {
      if ((toVec3(slid_[i - 1]) == points[i - 1] && toVec3(slid_[i]) == points[i]) ||
          isClear(toVec3(slid_[i - 1]), toVec3(slid_[i])))
        continue;
      holds = false;
      for (const size_t end : {i - 1, i}) {
        const Vec3f limit = mix(points[end], toVec3(slid_[end]), attempt < 2 ? 0.4F : 0.0F);
        freedoms_[end] = {Float4(lowest(points[end], limit)), Float4(highest(points[end], limit))};
      }
    }
    if (holds) {
      for (size_t i = 0; i < points.size(); ++i) points[i] = toVec3(slid_[i]);
      return;
    }
  }
}

}  // namespace earshot
