#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstdint>

namespace earshot {

struct Int2 {
  int32_t x = 0, y = 0;

  auto operator<=>(const Int2&) const = default;
};

template <class T>
struct Vec3Of {
  T x{}, y{}, z{};

  constexpr T& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  constexpr T operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  auto operator<=>(const Vec3Of&) const = default;

  template <class U>
  constexpr Vec3Of<U> as() const {
    return {static_cast<U>(x), static_cast<U>(y), static_cast<U>(z)};
  }

  friend constexpr Vec3Of operator+(Vec3Of a, Vec3Of b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend constexpr Vec3Of operator-(Vec3Of a, Vec3Of b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend constexpr Vec3Of operator-(Vec3Of a) { return {-a.x, -a.y, -a.z}; }
  friend constexpr Vec3Of operator*(Vec3Of a, T s) { return {a.x * s, a.y * s, a.z * s}; }
  friend constexpr Vec3Of operator/(Vec3Of a, T s) { return {a.x / s, a.y / s, a.z / s}; }
  friend constexpr T dot(Vec3Of a, Vec3Of b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend constexpr Vec3Of cross(Vec3Of a, Vec3Of b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend constexpr Vec3Of lowest(Vec3Of a, Vec3Of b) {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z)};
  }
  friend constexpr Vec3Of highest(Vec3Of a, Vec3Of b) {
    return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
  }
};

using Int3 = Vec3Of<int32_t>;
using Vec3 = Vec3Of<double>;
using Vec3f = Vec3Of<float>;

template <class T>
T length(Vec3Of<T> v) {
  return std::sqrt(dot(v, v));
}

template <class T>
T distance(Vec3Of<T> a, Vec3Of<T> b) {
  return length(a - b);
}

template <class T>
constexpr Vec3Of<T> mix(Vec3Of<T> a, Vec3Of<T> b, T share) {
  return a + (b - a) * share;
}

/// `v` at length 1, or `fallback` if it has no length.
template <class T>
Vec3Of<T> unitOr(Vec3Of<T> v, Vec3Of<T> fallback) {
  const T size = length(v);
  return size > T(1e-12) ? v / size : fallback;
}

template <class T>
bool isFinite(Vec3Of<T> v) {
  return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

template <class T>
Int3 floorToInt(Vec3Of<T> v) {
  return Vec3Of<T>{std::floor(v.x), std::floor(v.y), std::floor(v.z)}.template as<int32_t>();
}

constexpr Int3 operator>>(Int3 v, int shift) { return {v.x >> shift, v.y >> shift, v.z >> shift}; }
constexpr Int3 operator&(Int3 v, int mask) { return {v.x & mask, v.y & mask, v.z & mask}; }

/// Also the direction of a source that is exactly at the listener.
constexpr Vec3 kAhead{0, 1, 0};

}  // namespace earshot
