// shaders/reverb_rays.glsl as C++: the few words of GLSL that it uses, and its way into a RayScene.
#pragma once

#include <bit>

#include "baker/reverb/ray_scene.h"

namespace earshot::rays {

using vec3 = Vec3f;   // NOLINT(readability-identifier-naming)
using vec4 = Float4;  // NOLINT(readability-identifier-naming)
using Square = const RaySquare*;
using std::abs, std::clamp, std::floor;

template <class T>
T min(T a, T b) {
  return b < a ? b : a;
}
template <class T>
T max(T a, T b) {
  return a < b ? b : a;
}

inline int findLSB(int bits) { return std::countr_zero(static_cast<unsigned>(bits)); }
inline float intBitsToFloat(int bits) { return std::bit_cast<float>(bits); }
inline int floatBitsToInt(float value) { return std::bit_cast<int>(value); }
inline vec3 point(float x, float y, float z) { return {x, y, z}; }
inline vec4 four(float value) { return Float4::all(value); }
inline vec4 lesser(vec4 a, vec4 b) { return lowest(a, b); }
inline vec4 greater(vec4 a, vec4 b) { return highest(a, b); }
inline float laneOf(vec4 value, int lane) { return value.lanes()[lane]; }

inline vec4 lanes(float x, float y, float z, float w) { return {x, y, z, w}; }

// lanesBelow() has a bit for each lane in which a is less than b. bitsLess() takes each lane's bits from a
// number.
#ifdef EARSHOT_FLOAT4_SSE
inline int lanesBelow(vec4 a, vec4 b) {
  return _mm_movemask_ps(_mm_cmplt_ps(std::bit_cast<__m128>(a), std::bit_cast<__m128>(b)));
}
inline vec4 roundedDown(vec4 value) {
  return std::bit_cast<vec4>(_mm_floor_ps(std::bit_cast<__m128>(value)));
}
inline vec4 bitsLess(int bits, vec4 value) {
  return std::bit_cast<vec4>(_mm_sub_epi32(_mm_set1_epi32(bits), std::bit_cast<__m128i>(value)));
}
#else
inline int lanesBelow(vec4 a, vec4 b) {
  int below = 0;
  for (int lane = 0; lane < 4; ++lane) below |= int{laneOf(a, lane) < laneOf(b, lane)} << lane;
  return below;
}
inline vec4 roundedDown(vec4 value) {
  const auto lane = [&](int i) { return std::floor(laneOf(value, i)); };
  return {lane(0), lane(1), lane(2), lane(3)};
}
inline vec4 bitsLess(int bits, vec4 value) {
  const auto lane = [&](int i) { return intBitsToFloat(bits - floatBitsToInt(laneOf(value, i))); };
  return {lane(0), lane(1), lane(2), lane(3)};
}
#endif

inline int baseOf(Square square) { return square->base; }
inline bool hasTriangles(Square square) { return !square->tree.empty(); }
inline vec4 slotOf(Square square, int slot) { return std::bit_cast<vec4>(square->tree[slot]); }
inline float valueOf(Square square, int slot, int lane) { return square->tree[slot].lanes[lane]; }
inline int anchorSlotsOf(Square square) { return static_cast<int>(square->anchors.size()); }
inline vec4 anchorSlotOf(Square square, int slot) { return std::bit_cast<vec4>(square->anchors[slot]); }
inline float anchorValueOf(Square square, int slot, int lane) { return square->anchors[slot].lanes[lane]; }

/// For one thread.
class Kernel {
 public:
  explicit Kernel(const RayScene& scene) : scene_(scene), directions_(rayDirections()) {}

// The compiler is told not to fuse anything.
#define precise
#define CONSTANT static constexpr
#include "shaders/reverb_rays.glsl"
#undef CONSTANT
#undef precise

  void trace(const RayOrigin& origin, RayEnding* endings) {
    home_ = low_ = high_ = origin.square;
    endings_ = endings;
    traceOrigin({home_.x, home_.y, origin.at}, origin.normal, origin.number, origin.triesWall != 0);
  }

 private:
  float squareSide() const { return scene_.side; }
  int levelBottom() const { return scene_.bottom; }
  int levelTop() const { return scene_.top; }
  static void countTurn() {}

  vec3 directionAt(int number) const {
    const std::array<float, 4>& values = directions_[number].lanes;
    return {values[0], values[1], values[2]};
  }

  Square squareAt(int x, int y) const {
    x -= scene_.low.x;
    y -= scene_.low.y;
    const bool isInside = x >= 0 && y >= 0 && x < scene_.size.x && y < scene_.size.y;
    const Square found = isInside ? scene_.squares[x * scene_.size.y + y] : nullptr;
    return found ? found : &nothing_;
  }

  void noteSquare(int x, int y) {
    low_ = {min(low_.x, x), min(low_.y, y)};
    high_ = {max(high_.x, x), max(high_.y, y)};
  }

  void report(int index, int kind, int facing, int grade, int endX, int endY, int anchor, int steps,
              int crossed) {
    const auto byte = [](int value) { return static_cast<uint8_t>(value); };
    const int x = RayEnding::kSquareBias - home_.x, y = RayEnding::kSquareBias - home_.y;
    endings_[index] = {byte(kind),
                       byte(facing | grade << 4),
                       byte(endX + x),
                       byte(endY + y),
                       static_cast<uint16_t>(anchor),
                       static_cast<uint16_t>(steps),
                       static_cast<uint32_t>(crossed),
                       byte(low_.x + x),
                       byte(low_.y + y),
                       byte(high_.x + x),
                       byte(high_.y + y)};
    low_ = high_ = home_;
  }

  const RayScene& scene_;
  std::span<const Slot> directions_;
  RaySquare nothing_;
  Int2 home_, low_, high_;
  RayEnding* endings_ = nullptr;
};

static_assert(kEndingsPerOrigin == Kernel::kRaysPerOrigin + 2);

}  // namespace earshot::rays
