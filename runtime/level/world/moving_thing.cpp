#include "runtime/level/world/moving_thing.h"

namespace earshot {
namespace {

Vec3 boxCorner(Vec3 low, Vec3 high, int bits) {
  return {bits & 1 ? high.x : low.x, bits & 2 ? high.y : low.y, bits & 4 ? high.z : low.z};
}

}  // namespace

MovingThing::MovingThing(uint32_t number, std::span<const TriangleCorners> shape, Surface made, bool isAHole,
                         Memory* memory)
    : id(number),
      surface(made),
      isHole(isAHole),
      triangles(shape.begin(), shape.end(), memory),
      low(shape[0][0]),
      high(low) {
  for (const TriangleCorners& triangle : triangles) {
    for (const Vec3 corner : triangle) {
      low = lowest(low, corner);
      high = highest(high, corner);
    }
    const Vec3 area = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
    if (dot(area, area) > dot(normal, normal)) normal = area;
  }
  back = front = dot(shape[0][0], normal);
  for (const TriangleCorners& triangle : triangles) {
    for (const Vec3 corner : triangle) {
      back = std::min(back, dot(corner, normal));
      front = std::max(front, dot(corner, normal));
    }
  }
}

CellBox MovingThing::voxelsAfter(const RigidMotion& motion, double voxelSize) const {
  Vec3 least = motion.apply(low), most = least;
  for (int corner = 1; corner < 8; ++corner) {
    least = lowest(least, motion.apply(boxCorner(low, high, corner)));
    most = highest(most, motion.apply(boxCorner(low, high, corner)));
  }
  return cellsAround(snap({least, most, most}, voxelSize), 0);
}

bool MovingThing::touches(Int3 tile, Ajar ajar) const {
  const CellBox tiles{state.voxels.low >> kTileShift, state.voxels.high >> kTileShift};
  return (isInPlace() || (ajar == Ajar::kShut && isAjar())) && tiles.meets({tile, tile});
}

bool MovingThing::holds(Vec3 point, double margin) const {
  const Vec3 local = state.motion.undo(point);
  return distance(lowest(highest(local, low), high), local) <= margin;
}

bool MovingThing::isCrossedBy(Vec3 from, Vec3 to, double margin) const {
  const Vec3 start = state.motion.undo(from), end = state.motion.undo(to);
  double enters = 0, leaves = 1;
  const auto passesSlab = [&](double first, double last, double least, double most) {
    if (first == last) return first >= least && first <= most;
    const double a = (least - first) / (last - first), b = (most - first) / (last - first);
    enters = std::max(enters, std::min(a, b));
    leaves = std::min(leaves, std::max(a, b));
    return enters <= leaves;
  };
  for (int axis = 0; axis < 3; ++axis) {
    if (!passesSlab(start[axis], end[axis], low[axis] - margin, high[axis] + margin)) return false;
  }
  return passesSlab(dot(start, normal), dot(end, normal), back, front);
}

bool MovingThing::isCrossedBy(std::span<const Vec3> path, double margin) const {
  for (size_t i = 1; i < path.size(); ++i) {
    if (isCrossedBy(path[i - 1], path[i], margin)) return true;
  }
  return false;
}

CellBox tilesAround(const CellBox& voxels) {
  return {(voxels.low - Int3{1, 1, 1}) >> kTileShift, (voxels.high + Int3{1, 1, 1}) >> kTileShift};
}

std::array<TriangleCorners, 12> trianglesOfBox(Vec3 low, Vec3 high) {
  std::array<TriangleCorners, 12> triangles;
  for (int face = 0; face < 6; ++face) {
    const int axis = face / 2, side = face % 2 << axis, u = 1 << (axis + 1) % 3, v = 1 << (axis + 2) % 3;
    const auto at = [&](int bits) { return boxCorner(low, high, side | bits); };
    triangles[2 * face] = {at(0), at(u), at(u | v)};
    triangles[2 * face + 1] = {at(0), at(u | v), at(v)};
  }
  return triangles;
}

}  // namespace earshot
