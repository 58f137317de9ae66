#include "baker/audio/sources/fit_mesh.h"

#include <limits>

namespace earshot {
namespace {

using FitAxes = std::array<Vec3, 3>;

struct FittedBox {
  Vec3 centre;
  FitAxes edges;  ///< The longest first.

  /// Never 0, so that it ranks flat boxes too.
  double surface() const {
    const Vec3 size{length(edges[0]), length(edges[1]), length(edges[2])};
    return size.x * size.y + size.y * size.z + size.z * size.x + 1e-3 * size.x;
  }
};

double fitArea(const TriangleCorners& t) { return length(cross(t[1] - t[0], t[2] - t[0])) / 2 + 1e-12; }

/// The eigenvectors of the surface's covariance, which the tessellation does not change.
FitAxes principalAxes(std::span<const TriangleCorners> triangles) {
  Vec3 mean;
  double total = 0;
  for (const TriangleCorners& t : triangles) {
    mean = mean + (t[0] + t[1] + t[2]) * (fitArea(t) / 3);
    total += fitArea(t);
  }
  mean = mean / total;
  FitAxes covariance{};
  for (const TriangleCorners& t : triangles) {
    for (int corner = 0; corner < 3; ++corner) {
      const Vec3 offset = mix(t[corner], t[(corner + 1) % 3], 0.5) - mean;
      for (int row = 0; row < 3; ++row)
        covariance[row] = covariance[row] + offset * (offset[row] * fitArea(t) / total);
    }
  }
  const auto apply = [&](Vec3 v) {
    return Vec3{dot(covariance[0], v), dot(covariance[1], v), dot(covariance[2], v)};
  };
  Vec3 first{0.8, 0.48, 0.36}, second{-0.6, 0.64, 0.48};
  for (int turn = 0; turn < 200; ++turn) {
    first = unitOr(apply(first), first);
    const Vec3 third = unitOr(cross(first, apply(second)), unitOr(cross(first, second), {}));
    second = cross(third, first);
  }
  return {first, second, cross(first, second)};
}

FittedBox boundAlong(const FitAxes& axes, std::span<const TriangleCorners> triangles) {
  constexpr double kFar = std::numeric_limits<double>::max();
  Vec3 low{kFar, kFar, kFar}, high = -low;
  for (const TriangleCorners& triangle : triangles) {
    for (const Vec3 corner : triangle) {
      const Vec3 along{dot(corner, axes[0]), dot(corner, axes[1]), dot(corner, axes[2])};
      low = lowest(low, along);
      high = highest(high, along);
    }
  }
  FittedBox box;
  for (int axis = 0; axis < 3; ++axis) {
    box.centre = box.centre + axes[axis] * ((low[axis] + high[axis]) / 2);
    box.edges[axis] = axes[axis] * (high[axis] - low[axis]);
  }
  std::ranges::stable_sort(box.edges, {}, [](Vec3 edge) { return -length(edge); });
  return box;
}

/// A square or a cube has no principal axes, so the edges of the largest triangle are tried too.
FittedBox tightestBox(std::span<const TriangleCorners> triangles) {
  FittedBox best = boundAlong(principalAxes(triangles), triangles);
  const TriangleCorners& largest = *std::ranges::max_element(triangles, {}, fitArea);
  const Vec3 normal = unitOr(cross(largest[1] - largest[0], largest[2] - largest[0]), {});
  for (int corner = 0; corner < 3 && normal != Vec3{}; ++corner) {
    const Vec3 edge = unitOr(largest[(corner + 1) % 3] - largest[corner], {});
    const FittedBox box = boundAlong({edge, cross(normal, edge), normal}, triangles);
    if (box.surface() < best.surface()) best = box;
  }
  return best;
}

/// The middle of the cut by the plane through `origin` at right angles to `axis`.
Vec3 middleOfCut(std::span<const TriangleCorners> triangles, Vec3 origin, Vec3 axis) {
  std::vector<Vec3> crossings;
  for (const TriangleCorners& triangle : triangles) {
    for (int corner = 0; corner < 3; ++corner) {
      const Vec3 a = triangle[corner], b = triangle[(corner + 1) % 3];
      const double from = dot(a - origin, axis), to = dot(b - origin, axis);
      if ((from < 0) != (to < 0)) crossings.push_back(mix(a, b, from / (from - to)));
    }
  }
  if (crossings.empty()) return origin;
  Vec3 low = crossings[0], high = low;
  for (const Vec3 crossing : crossings) {
    low = lowest(low, crossing);
    high = highest(high, crossing);
  }
  return mix(low, high, 0.5);
}

Vector<Vec3> centreLine(std::span<const TriangleCorners> triangles, const FittedBox& box) {
  // Enough to follow a river through a few bends; the runtime pays for every segment.
  constexpr int kCuts = 16;
  const Vec3 axis = unitOr(box.edges[0], {1, 0, 0});
  Vector<Vec3> line;
  for (int cut = 0; cut < kCuts; ++cut) {
    line.push_back(middleOfCut(triangles, box.centre + box.edges[0] * ((cut + 0.5) / kCuts - 0.5), axis));
  }
  // A cut at the very end might catch one corner alone, so the ends carry on from their neighbours.
  line.front() = mix(line[1], line.front(), 1.5);
  line.back() = mix(line[kCuts - 2], line.back(), 1.5);
  return line;
}

}  // namespace

ExtendedSource fitToMesh(ExtendedSource source, std::span<const TriangleCorners> triangles) {
  const FittedBox box = tightestBox(triangles);
  if (source.shape == SourceShape::kPolyline) {
    source.points = centreLine(triangles, box);
  } else {
    source.points = {box.centre};
    source.edges = {box.edges[0], box.edges[1], source.shape == SourceShape::kVolume ? box.edges[2] : Vec3{}};
  }
  return source;
}

}  // namespace earshot
