// Included ahead of every source: the parts of C++20 that the library of emscripten 3.1.6 lacks.
#pragma once

#include <array>
#include <compare>
#include <utility>

#include "range_algorithms.h"

namespace std {

template <class To, class From>
constexpr To bit_cast(const From& from) noexcept {
  return __builtin_bit_cast(To, from);
}

/// With this, a struct that holds an array can default its own <=>.
template <class T, size_t kCount>
constexpr auto operator<=>(const array<T, kCount>& a, const array<T, kCount>& b) -> decltype(a[0] <=> b[0]) {
  for (size_t i = 0; i < kCount; ++i) {
    if (const auto order = a[i] <=> b[i]; order != 0) return order;
  }
  return strong_ordering::equal;
}

}  // namespace std
