#pragma once

#include <compare>
#include <cstdint>

#include "runtime/core/compiler.h"

namespace earshot {

/// A signed integer of 128 bits in two's complement, with the operators that the triangle test uses.
class PlainInt128 {
 public:
  constexpr PlainInt128(int64_t value = 0) : high_(value >> 63), low_(static_cast<uint64_t>(value)) {}
  constexpr explicit operator int64_t() const { return static_cast<int64_t>(low_); }

  friend constexpr auto operator<=>(const PlainInt128&, const PlainInt128&) = default;

  friend constexpr PlainInt128 operator+(PlainInt128 a, PlainInt128 b) {
    const uint64_t low = a.low_ + b.low_, carry = low < a.low_ ? 1 : 0;
    return {a.highBits() + b.highBits() + carry, low};
  }
  friend constexpr PlainInt128 operator-(PlainInt128 a) { return PlainInt128(~a.highBits(), ~a.low_) + 1; }
  friend constexpr PlainInt128 operator-(PlainInt128 a, PlainInt128 b) { return a + -b; }

  friend constexpr PlainInt128 operator*(PlainInt128 a, PlainInt128 b) {
    return {highHalfOfProduct(a.low_, b.low_) + a.highBits() * b.low_ + a.low_ * b.highBits(),
            a.low_ * b.low_};
  }

  /// By 1 to 63 bits, rounding down.
  friend constexpr PlainInt128 operator>>(PlainInt128 a, int bits) {
    return {static_cast<uint64_t>(a.high_ >> bits), a.low_ >> bits | a.highBits() << (64 - bits)};
  }

 private:
  constexpr PlainInt128(uint64_t high, uint64_t low) : high_(static_cast<int64_t>(high)), low_(low) {}
  constexpr uint64_t highBits() const { return static_cast<uint64_t>(high_); }

  /// Long multiplication with two digits of 32 bits each.
  static constexpr uint64_t highHalfOfProduct(uint64_t a, uint64_t b) {
    constexpr uint64_t kDigit = 0xFFFFFFFF;
    const uint64_t first = (a >> 32) * (b & kDigit) + ((a & kDigit) * (b & kDigit) >> 32);
    const uint64_t second = (a & kDigit) * (b >> 32) + (first & kDigit);
    return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
  }

  // In this order, so that they compare as the number does.
  int64_t high_;
  uint64_t low_;
};

#if defined(EARSHOT_GNU_EXTENSIONS) && defined(__SIZEOF_INT128__)
__extension__ using Int128 = __int128;
#else
using Int128 = PlainInt128;
#endif

}  // namespace earshot
