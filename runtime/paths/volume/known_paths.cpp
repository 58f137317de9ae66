#include "runtime/paths/volume/known_paths.h"

#include <limits>

#include "runtime/paths/route.h"

namespace earshot {
namespace {

/// In voxels. Paths that stay closer than this are heard as one; half as much changes no length.
constexpr float kLeastParting = 3;
/// In voxels: past the slivers along a slanted jamb.
constexpr float kIntoPortal = 3;

Vec3f nearestOnPath(std::span<const Vec3f> path, Vec3f point) {
  Vec3f nearest = path.front();
  for (size_t i = 1; i < path.size(); ++i) {
    const Vec3f leg = path[i] - path[i - 1];
    const float share = dot(point - path[i - 1], leg) / std::max(dot(leg, leg), 1e-6F);
    const Vec3f on = path[i - 1] + leg * std::clamp(share, 0.0F, 1.0F);
    if (dot(on - point, on - point) < dot(nearest - point, nearest - point)) nearest = on;
  }
  return nearest;
}

/// Whether something solid lies between a portal and a point of a path.
bool isHiddenFromPortal(const LevelView& view, const VoxelFrame& frame, const Window& portal, Vec3f onPath) {
  const Float4 target(onPath), nearest = portal.nearestTo(target);
  if (distance(nearest, target) < 1) return false;
  // A portal's bounds may lie in solids, and the path grazes them.
  const Float4 reach = Float4::all(kIntoPortal);
  const Float4 from = Window{nearest - reach, nearest + reach}.nearestTo(portal.middle());
  const Float4 to = mix(target, from, Float4::all(1 / distance(from, target)));
  const auto isBlocked = [&](Float4 shift) {
    return firstHit(view, frame, toVec3(from + shift), toVec3(to + shift)).end != RayEnd::kReached;
  };
  // A flat portal lies in the face of its wall, which is then on one side of it or the other.
  const Float4 off = whereEqual(portal.low, portal.high, {0.5F, 0.5F, 0.5F}, {});
  return isBlocked(off) || (portal.isFlat() && isBlocked(Float4() - off));
}

bool staysNear(std::span<const Vec3f> path, std::span<const Vec3f> other) {
  return std::all_of(path.begin(), path.end(), [&](Vec3f point) {
    return distance(point, nearestOnPath(other, point)) < kLeastParting;
  });
}

}  // namespace

KnownPaths::KnownPaths(Memory* memory) : paths_(memory), points_(memory) {
  paths_.reserve(kMostPaths);
  points_.reserve(kMostPaths * kMaxRoutePoints);
}

void KnownPaths::clear() {
  paths_.clear();
  points_.clear();
}

float KnownPaths::shortestLength() const {
  float shortest = std::numeric_limits<float>::max();
  for (const Path& path : paths_) shortest = std::min(shortest, path.length);
  return shortest;
}

bool KnownPaths::goesAnotherWay(const LevelView& view, const VoxelFrame& frame,
                                const CellChain& chain) const {
  const auto isHiddenFrom = [&](const Path& path) {
    for (size_t i = chain.firstOfDetour; i < chain.endOfDetour; ++i) {
      view.spend(path.points.size() / 2);
      if (isHiddenFromPortal(view, frame, chain.portals[i],
                             nearestOnPath(path.points, toVec3(chain.points[i]))))
        return true;
    }
    return false;
  };
  return std::all_of(paths_.begin(), paths_.end(), isHiddenFrom);
}

void KnownPaths::add(std::span<const Vec3f> points) {
  if (isFull() || points_.size() + points.size() > points_.capacity()) return;
  const auto twin = std::find_if(paths_.begin(), paths_.end(), [&](const Path& known) {
    return staysNear(points, known.points) && staysNear(known.points, points);
  });
  const float length = lengthOfLine(points);
  if (twin != paths_.end() && (twin->isTaken || twin->length <= length)) return;
  points_.insert(points_.end(), points.begin(), points.end());
  if (twin != paths_.end()) paths_.erase(twin);
  paths_.push_back({std::span(points_).last(points.size()), length});
}

std::span<const Vec3f> KnownPaths::takeShortest(float longest) {
  Path* shortest = nullptr;
  for (Path& path : paths_) {
    if (!path.isTaken && path.length <= (shortest ? shortest->length : longest)) shortest = &path;
  }
  if (!shortest) return {};
  shortest->isTaken = true;
  return shortest->points;
}

}  // namespace earshot
