#include "runtime/sound/panning/sized_object.h"

#include "formats/gain_table.h"

namespace earshot {
namespace {

using SizeKnots = std::array<double, 5>;
constexpr SizeKnots kKnotSizes{0, 0.2, 0.5, 0.75, 1};
constexpr SizeKnots kKnotReaches{0, 0.3, 1, 1.8, 2.8};

double throughSizeKnots(double value, const SizeKnots& from, const SizeKnots& to) {
  size_t i = 1;
  while (i + 1 < from.size() && value > from[i]) ++i;
  return to[i - 1] + (to[i] - to[i - 1]) * rampBetween(value, from[i - 1], from[i]);
}

double overallReach(Vec3 s, const RoomSpread& room) {
  if (room.oneRow) return s.x;
  if (room.oneLayer) return (3 * std::max(s.x, s.y) + std::min(s.x, s.y)) / 4;
  const double largest = std::max({s.x, s.y, s.z}), smallest = std::min({s.x, s.y, s.z});
  const double middle = s.x + s.y + s.z - largest - smallest;
  return (6 * largest + 2 * middle + smallest) / 9;
}

double interiorShare(Vec3 position, Vec3 reach, const RoomSpread& room) {
  const int axes = room.varyingAxes == 0 ? 3 : room.varyingAxes;
  double toWall = 1, product = 1;
  for (int axis = 0; axis < axes; ++axis) toWall = std::min(toWall, 1 - std::abs(position[axis]));
  for (int axis = 0; axis < axes; ++axis) {
    const double r = std::max(2 * reach[axis], 0.4);
    product *= (toWall >= r ? r * r * r / reach[axis] : toWall * toWall * toWall) / 0.32;
  }
  return axes == 1 ? product : axes == 2 ? std::sqrt(product) : std::cbrt(product);
}

}  // namespace

SizedObject::SizedObject(Vec3 where, Vec3 size, const RoomSpread& room)
    : position(lowest(highest(where, {-1, -1, room.halfHeight ? 0.0 : -1.0}), {1, 1, 1})) {
  for (int axis = 0; axis < 3; ++axis) {
    const int points = axis == 2 && room.halfHeight ? kHalfAxisPoints : kAxisPoints;
    reach[axis] = std::max(throughSizeKnots(size[axis], kKnotSizes, kKnotReaches), 2.0 / (points - 1));
  }
  const double overall = overallReach(reach, room);
  exponent = 6 - 4 * rampBetween(overall, 0.5, 2.8);
  interior = interiorShare(position, reach, room);
  sized = rampBetween(overall, 0, 0.2);
}

double sizeForReach(double reach) { return throughSizeKnots(reach, kKnotReaches, kKnotSizes); }

Gains joinSums(const SizedObject& object, Gains whole, const Gains& faces) {
  whole.normalise();
  const auto root = static_cast<float>(1 / object.exponent);
  for (size_t i = 0; i < whole.size(); ++i) {
    // Single precision is quicker, and what it cannot hold has a root below a millionth.
    const double sum = faces[i] + object.interior * whole[i];
    whole[i] = sum > 1e-37 ? std::pow(static_cast<float>(sum), root) : 0;
  }
  whole.normalise();
  return whole;
}

}  // namespace earshot
