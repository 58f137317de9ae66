// One invocation follows the rays of one origin. baker/reverb/ray_scene.h describes the buffers, and
// baker/reverb/ray_kernel.h is this file's twin in C++.
#version 450
#extension GL_GOOGLE_include_directive : require

layout(local_size_x_id = 0) in;

struct Origin {
  vec3 at;
  int number;
  vec3 normal;
  int triesWall;
  ivec2 square, unused;
};

layout(std430, binding = 0) readonly buffer Slots { vec4 slots[]; };  // The directions come first.
layout(std430, binding = 1) readonly buffer Squares { ivec4 squares[]; };
layout(std430, binding = 2) readonly buffer Origins { Origin origins[]; };
layout(std430, binding = 3) buffer Endings { int endings[]; };
layout(push_constant) uniform Scene {
  ivec2 low, size;
  float side;
  int bottom, top, originCount;
};

// Its tree's first slot or 0, its anchors' first slot, their number, and its base.
#define Square ivec4

// Some drivers end long loops in silence, so an origin that takes more turns than this is left to the processor.
const int kMostTurns = 20000;
const int kGivenUp = 255;
const int kEndingsPerOrigin = 10;

int turns = 0;
ivec2 home, consultedLow, consultedHigh;

vec3 point(float x, float y, float z) { return vec3(x, y, z); }
vec4 four(float value) { return vec4(value); }
vec4 lanes(float x, float y, float z, float w) { return vec4(x, y, z, w); }
vec4 roundedDown(vec4 value) { return floor(value); }
vec4 bitsLess(int bits, vec4 value) { return intBitsToFloat(bits - floatBitsToInt(value)); }
vec4 lesser(vec4 a, vec4 b) { return min(a, b); }
vec4 greater(vec4 a, vec4 b) { return max(a, b); }
float laneOf(vec4 value, int lane) { return value[lane]; }

int lanesBelow(vec4 a, vec4 b) {
  ivec4 below = ivec4(lessThan(a, b));
  return below.x | below.y << 1 | below.z << 2 | below.w << 3;
}

int baseOf(Square square) { return square.w; }
bool hasTriangles(Square square) { return square.x != 0; }
vec4 slotOf(Square square, int slot) { return slots[square.x + slot]; }
float valueOf(Square square, int slot, int lane) { return slots[square.x + slot][lane]; }
int anchorSlotsOf(Square square) { return square.z; }
vec4 anchorSlotOf(Square square, int slot) { return slots[square.y + slot]; }
float anchorValueOf(Square square, int slot, int lane) { return slots[square.y + slot][lane]; }
float squareSide() { return side; }
int levelBottom() { return bottom; }
int levelTop() { return top; }
void countTurn() { ++turns; }
vec3 directionAt(int number) { return slots[number].xyz; }

Square squareAt(int x, int y) {
  ivec2 at = ivec2(x, y) - low;
  bool isInside = all(greaterThanEqual(at, ivec2(0))) && all(lessThan(at, size));
  return isInside ? squares[at.x * size.y + at.y] : ivec4(0);
}

void noteSquare(int x, int y) {
  consultedLow = min(consultedLow, ivec2(x, y));
  consultedHigh = max(consultedHigh, ivec2(x, y));
}

int twoBytes(ivec2 square) {
  ivec2 biased = square - home + 32;
  return biased.x | biased.y << 8;
}

void report(int index, int kind, int facing, int grade, int x, int y, int anchor, int steps, int crossed) {
  int first = 4 * (kEndingsPerOrigin * int(gl_GlobalInvocationID.x) + index);
  endings[first] = kind | facing << 8 | grade << 12 | twoBytes(ivec2(x, y)) << 16;
  endings[first + 1] = (anchor & 0xFFFF) | steps << 16;
  endings[first + 2] = crossed;
  endings[first + 3] = twoBytes(consultedLow) | twoBytes(consultedHigh) << 16;
  consultedLow = consultedHigh = home;
}

#define CONSTANT const
#include "reverb_rays.glsl"

void main() {
  int index = int(gl_GlobalInvocationID.x);
  if (index >= originCount) return;
  Origin origin = origins[index];
  home = consultedLow = consultedHigh = origin.square;
  traceOrigin(Place(home.x, home.y, origin.at), origin.normal, origin.number, origin.triesWall != 0);
  if (turns > kMostTurns) endings[4 * kEndingsPerOrigin * index] = kGivenUp;
}
