// A point or a vector in one SIMD register, with a portable fallback that rounds the same way.
#pragma once

#include <array>

#include "formats/vec.h"

// MSVC takes these intrinsics without being told the instruction set, and so does not announce it.
#if (defined(__SSE4_1__) || (defined(_M_X64) && !defined(__clang__) && !defined(__GNUC__))) && \
    !defined(EARSHOT_NO_SIMD) && !defined(EARSHOT_PLAIN_CPP)
#define EARSHOT_FLOAT4_SSE
#include <cstring>

#include <smmintrin.h>
#endif

namespace earshot {

#ifdef EARSHOT_FLOAT4_SSE

/// The fourth lane of a point is 0.
class Float4 {
 public:
  Float4() : lanes_(_mm_setzero_ps()) {}
  Float4(float x, float y, float z, float w = 0) : lanes_(_mm_setr_ps(x, y, z, w)) {}
  explicit Float4(Vec3f v) : Float4(v.x, v.y, v.z) {}
  explicit Float4(const std::array<uint8_t, 4>& bytes) {
    int32_t word = 0;
    std::memcpy(&word, bytes.data(), sizeof word);
    lanes_ = _mm_cvtepi32_ps(_mm_cvtepu8_epi32(_mm_cvtsi32_si128(word)));
  }
  static Float4 all(float value) { return Float4(_mm_set1_ps(value)); }

  float first() const { return _mm_cvtss_f32(lanes_); }
  std::array<float, 4> lanes() const {
    std::array<float, 4> values;
    _mm_storeu_ps(values.data(), lanes_);
    return values;
  }

  friend Float4 operator+(Float4 a, Float4 b) { return Float4(_mm_add_ps(a.lanes_, b.lanes_)); }
  friend Float4 operator-(Float4 a, Float4 b) { return Float4(_mm_sub_ps(a.lanes_, b.lanes_)); }
  friend Float4 operator*(Float4 a, Float4 b) { return Float4(_mm_mul_ps(a.lanes_, b.lanes_)); }
  friend Float4 operator/(Float4 a, Float4 b) { return Float4(_mm_div_ps(a.lanes_, b.lanes_)); }
  friend Float4 lowest(Float4 a, Float4 b) { return Float4(_mm_min_ps(a.lanes_, b.lanes_)); }
  friend Float4 highest(Float4 a, Float4 b) { return Float4(_mm_max_ps(a.lanes_, b.lanes_)); }
  friend Float4 magnitudes(Float4 a) { return Float4(_mm_andnot_ps(_mm_set1_ps(-0.0F), a.lanes_)); }
  friend Float4 roots(Float4 a) { return Float4(_mm_sqrt_ps(a.lanes_)); }
  friend bool operator==(Float4 a, Float4 b) {
    return _mm_movemask_ps(_mm_cmpneq_ps(a.lanes_, b.lanes_)) == 0;
  }

  /// Lane by lane, `same` where a equals b, and `other` elsewhere.
  friend Float4 whereEqual(Float4 a, Float4 b, Float4 same, Float4 other) {
    return Float4(_mm_blendv_ps(other.lanes_, same.lanes_, _mm_cmpeq_ps(a.lanes_, b.lanes_)));
  }

  friend bool allAtMost(Float4 a, Float4 b) { return _mm_movemask_ps(_mm_cmpgt_ps(a.lanes_, b.lanes_)) == 0; }

  /// One lane, in every lane.
  template <int kLane>
  Float4 spread() const {
    return Float4(_mm_shuffle_ps(lanes_, lanes_, _MM_SHUFFLE(kLane, kLane, kLane, kLane)));
  }

  /// The sum of the lanes, in every lane.
  friend Float4 total(Float4 a) {
    const __m128 pairs = _mm_add_ps(a.lanes_, _mm_shuffle_ps(a.lanes_, a.lanes_, _MM_SHUFFLE(2, 3, 0, 1)));
    return Float4(_mm_add_ps(pairs, _mm_shuffle_ps(pairs, pairs, _MM_SHUFFLE(1, 0, 3, 2))));
  }

 private:
  explicit Float4(__m128 lanes) : lanes_(lanes) {}

  __m128 lanes_;
};

#else

class Float4 {
 public:
  Float4() = default;
  Float4(float x, float y, float z, float w = 0) : lanes_{x, y, z, w} {}
  explicit Float4(Vec3f v) : Float4(v.x, v.y, v.z) {}
  explicit Float4(const std::array<uint8_t, 4>& bytes) : Float4(bytes[0], bytes[1], bytes[2], bytes[3]) {}
  static Float4 all(float value) { return {value, value, value, value}; }

  float first() const { return lanes_[0]; }
  std::array<float, 4> lanes() const { return lanes_; }

  friend Float4 operator+(Float4 a, Float4 b) {
    return each([&](int i) { return a.lanes_[i] + b.lanes_[i]; });
  }
  friend Float4 operator-(Float4 a, Float4 b) {
    return each([&](int i) { return a.lanes_[i] - b.lanes_[i]; });
  }
  friend Float4 operator*(Float4 a, Float4 b) {
    return each([&](int i) { return a.lanes_[i] * b.lanes_[i]; });
  }
  friend Float4 operator/(Float4 a, Float4 b) {
    return each([&](int i) { return a.lanes_[i] / b.lanes_[i]; });
  }
  friend Float4 lowest(Float4 a, Float4 b) {
    return each([&](int i) { return std::min(b.lanes_[i], a.lanes_[i]); });
  }
  friend Float4 highest(Float4 a, Float4 b) {
    return each([&](int i) { return std::max(b.lanes_[i], a.lanes_[i]); });
  }
  friend Float4 magnitudes(Float4 a) {
    return each([&](int i) { return std::abs(a.lanes_[i]); });
  }
  friend Float4 roots(Float4 a) {
    return each([&](int i) { return std::sqrt(a.lanes_[i]); });
  }
  friend bool operator==(Float4 a, Float4 b) { return a.lanes_ == b.lanes_; }
  friend Float4 whereEqual(Float4 a, Float4 b, Float4 same, Float4 other) {
    return each([&](int i) { return a.lanes_[i] == b.lanes_[i] ? same.lanes_[i] : other.lanes_[i]; });
  }
  friend bool allAtMost(Float4 a, Float4 b) { return lowest(a, b) == a; }
  template <int kLane>
  Float4 spread() const {
    return all(lanes_[kLane]);
  }
  friend Float4 total(Float4 a) { return all((a.lanes_[0] + a.lanes_[1]) + (a.lanes_[2] + a.lanes_[3])); }

 private:
  template <class Lane>
  static Float4 each(Lane lane) {
    return {lane(0), lane(1), lane(2), lane(3)};
  }

  alignas(16) std::array<float, 4> lanes_{};
};

#endif

inline Vec3f toVec3(Float4 v) {
  const std::array<float, 4> lanes = v.lanes();
  return {lanes[0], lanes[1], lanes[2]};
}

inline float dot(Float4 a, Float4 b) { return total(a * b).first(); }
inline float distance(Float4 a, Float4 b) { return std::sqrt(dot(a - b, a - b)); }
inline Float4 mix(Float4 a, Float4 b, Float4 share) { return a + (b - a) * share; }

}  // namespace earshot
