#include "baker/reverb/surface_points.h"

#include "baker/reverb/ray_kernel.h"

namespace earshot {
namespace {

/// A triangle that has been cut by four planes.
struct CutPolygon {
  std::array<Vec3, 8> corners;
  size_t count = 0;

  /// Keeps the part where `sign` times the coordinate is at least `least`.
  void cut(int axis, double sign, double least) {
    CutPolygon kept;
    for (size_t i = 0; i < count && kept.count + 2 <= corners.size(); ++i) {
      const Vec3 from = corners[i], to = corners[(i + 1) % count];
      const double here = from[axis] * sign - least, there = to[axis] * sign - least;
      if (here >= 0) kept.corners[kept.count++] = from;
      if ((here >= 0) != (there >= 0)) kept.corners[kept.count++] = mix(from, to, here / (here - there));
    }
    *this = kept;
  }
};

/// Along a Z curve of quarter metres, so that small triangles share out their points with their neighbours.
uint64_t zOrderOf(Vec3 point) {
  const Int3 cell = floorToInt(point * 4);
  uint64_t order = 0;
  for (int bit = 0; bit < 12; ++bit) {
    for (int axis = 0; axis < 3; ++axis)
      order |= static_cast<uint64_t>((cell[axis] >> bit) & 1) << (3 * bit + axis);
  }
  return order;
}

}  // namespace

SquareSurface::SquareSurface(std::span<const TaggedTriangle> triangles, double side) : side_(side) {
  for (const TaggedTriangle& triangle : triangles) {
    if (triangle.tag < 0) continue;
    const auto& [a, b, c] = triangle.corners;
    CutPolygon polygon{{a, b, c}, 3};
    for (int axis = 0; axis < 2; ++axis) {
      polygon.cut(axis, 1, -1e-6);  // A wall on the border is in both squares; see points().
      polygon.cut(axis, -1, -side - 1e-6);
    }
    const Vec3 normal = unitOr(cross(b - a, c - a), {});
    for (size_t i = 2; i < polygon.count && normal != Vec3{}; ++i)
      addPiece({polygon.corners[0], polygon.corners[i - 1], polygon.corners[i]}, normal, triangle.tag - 1,
               static_cast<int32_t>(&triangle - triangles.data()));
  }
  std::stable_sort(pieces_.begin(), pieces_.end(),
                   [](const Piece& a, const Piece& b) { return a.order < b.order; });
}

void SquareSurface::addPiece(const std::array<Vec3, 3>& corners, Vec3 normal, int32_t material,
                             int32_t triangle) {
  const Vec3 first = corners[1] - corners[0], second = corners[2] - corners[0];
  const uint64_t order = zOrderOf(corners[0] + (first + second) / 3);
  pieces_.push_back(
      {corners[0], first, second, normal, length(cross(first, second)) / 2, material, triangle, order});
}

std::vector<SurfacePoint> SquareSurface::rims() const {
  constexpr double kShortestRim = 0.4, kWidestRim = 0.7;
  std::vector<SurfacePoint> rims;
  for (const Piece& piece : pieces_) {
    const double longest =
        std::max({length(piece.first), length(piece.second), distance(piece.first, piece.second)});
    if (longest < kShortestRim || 2 * piece.area > kWidestRim * longest) continue;
    for (const Vec3 normal : {piece.normal, -piece.normal}) {
      const Vec3 at = piece.corner + (piece.first + piece.second) / 3 + normal * rays::Kernel::kSkin;
      rims.push_back({at.as<float>(), normal.as<float>(), piece.material, piece.triangle});
    }
  }
  return rims;
}

std::vector<SurfacePoint> SquareSurface::points(double density, double phase) const {
  constexpr double kGolden = 0.6180339887498949;
  std::vector<SurfacePoint> points;
  double next = phase, across = phase;
  for (const double sign : {1.0, -1.0}) {
    for (const Piece& piece : pieces_) {
      const double share = piece.area * density;
      // A Fibonacci lattice, which runs on from piece to piece.
      for (; next < share; next += 1) {
        across += kGolden - std::floor(across + kGolden);
        const Vec3 normal = piece.normal * sign;
        const Vec3 at = piece.corner + mix(piece.first, piece.second, across) * std::sqrt(next / share) +
                        normal * rays::Kernel::kSkin;
        points.push_back({at.as<float>(), normal.as<float>(), piece.material, piece.triangle});
        // Each face of a wall on the border belongs to the square that it looks into.
        const Vec3 on = at - normal * rays::Kernel::kSkin;
        const auto looksOut = [&](int axis) {
          return (on[axis] < 2e-6 && normal[axis] < -0.99) ||
                 (on[axis] > side_ - 2e-6 && normal[axis] > 0.99);
        };
        if (looksOut(0) || looksOut(1)) points.pop_back();
      }
      next -= share;
    }
  }
  return points;
}

}  // namespace earshot
