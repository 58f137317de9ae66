#pragma once

#include "baker/reverb/ray_scene.h"

namespace earshot {

struct SurfacePoint {
  Vec3f at, normal;
  int32_t material = 0, triangle = 0;
};

/// The parts of a square's triangles that lie over it, movers aside.
class SquareSurface {
 public:
  SquareSurface(std::span<const TaggedTriangle> triangles, double side);

  /// Evenly spread, `density` to the square metre: first on one side of every surface, and then on the other.
  /// Each is just off its surface. `phase` is from 0 to 1, and another one gives other points.
  std::vector<SurfacePoint> points(double density, double phase) const;

  /// A point on each face of each long and narrow piece, such as a door's jamb.
  std::vector<SurfacePoint> rims() const;

  size_t pieceCount() const { return pieces_.size(); }

 private:
  struct Piece {
    Vec3 corner, first, second;  ///< A corner, and the edges that leave it.
    Vec3 normal;
    double area = 0;
    int32_t material = 0, triangle = 0;
    uint64_t order = 0;
  };

  void addPiece(const std::array<Vec3, 3>& corners, Vec3 normal, int32_t material, int32_t triangle);

  double side_;
  std::vector<Piece> pieces_;
};

}  // namespace earshot
