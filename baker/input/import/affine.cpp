#include "baker/input/import/affine.h"

#include <numbers>

namespace earshot {

Affine Affine::turning(Vec3 imaginary, double real) {
  const double norm = dot(imaginary, imaginary) + real * real;
  if (norm == 0) return {};
  const auto turned = [&](Vec3 v) { return v + cross(imaginary, cross(imaginary, v) + v * real) * 2 / norm; };
  return {turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1}), {}};
}

Affine Affine::turningAbout(Vec3 axis, double degrees) {
  if (axis == Vec3{}) return {};
  axis = axis / length(axis);
  const double radians = degrees * std::numbers::pi / 180;
  const bool isSquare = std::fmod(degrees, 90) == 0;
  const double sine = isSquare ? std::round(std::sin(radians)) : std::sin(radians);
  const double cosine = isSquare ? std::round(std::cos(radians)) : std::cos(radians);
  const auto turned = [&](Vec3 v) {
    const Vec3 along = axis * dot(axis, v);
    return along + (v - along) * cosine + cross(axis, v) * sine;
  };
  return {turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1}), {}};
}

Affine Affine::fromColumns(const double* numbers) {
  const auto column = [&](size_t i) { return Vec3{numbers[4 * i], numbers[4 * i + 1], numbers[4 * i + 2]}; };
  return {column(0), column(1), column(2), column(3)};
}

Affine Affine::fromRows(const double* numbers) {
  const auto column = [&](size_t i) { return Vec3{numbers[i], numbers[4 + i], numbers[8 + i]}; };
  return {column(0), column(1), column(2), column(3)};
}

Affine Affine::inverse() const {
  const double volume = determinant();
  if (volume == 0) return {};
  const Vec3 a = cross(y, z) / volume, b = cross(z, x) / volume, c = cross(x, y) / volume;
  Affine undo{{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.z, b.z, c.z}, {}};
  undo.origin = -undo.turn(origin);
  return undo;
}

}  // namespace earshot
