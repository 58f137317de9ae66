// One invocation tests one triangle against the 8³ voxels of one brick, so no loop is long however large the
// triangle. The test is Schwarz and Seidel's ("Fast Parallel Surface and Solid Voxelization on GPUs", 2010),
// in integers: every device gives the bits that runtime/core/raster does.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "wide.glsl"

layout(local_size_x_id = 0) in;

// baker/level/voxelize/brick_plan.h describes these three.
layout(std430, binding = 0) readonly buffer Corners { int corners[]; };
layout(std430, binding = 1) readonly buffer Items { uvec2 items[]; };
layout(std430, binding = 2) buffer Bricks { uint bricks[]; };
layout(push_constant) uniform Counts { uint itemCount; };

const int kLatticeShift = 10;
const int kBrickSize = 8;

// Voxel (u, v) reaches the inner side of all three edges when no part of a·u + b·v + c is negative.
struct Shadow {
  ivec3 a, b, c;
};

int edgeAtOrigin(int a, int b, int u, int v) {
  // Beyond this, an edge has the same sign all over the brick.
  const int kFar = 1 << 30;
  return clamped(shiftedDown(minus(product(-a, u), product(b, v)), kLatticeShift), kFar);
}

Shadow castShadow(ivec3 us, ivec3 vs, bool isClockwise) {
  int inward = isClockwise ? -1 : 1;
  ivec3 a = inward * (vs - vs.yzx), b = inward * (us.yzx - us);
  ivec3 c = ivec3(edgeAtOrigin(a.x, b.x, us.x, vs.x), edgeAtOrigin(a.y, b.y, us.y, vs.y),
                  edgeAtOrigin(a.z, b.z, us.z, vs.z));
  return Shadow(a, b, c + max(a, 0) + max(b, 0));
}

uint rowOfShadow(Shadow shadow, int v) {
  ivec3 edges = shadow.b * v + shadow.c;
  uint outside = 0;
  for (int u = 0; u < kBrickSize; ++u, edges += shadow.a) {
    outside |= uint(edges.x | edges.y | edges.z) >> 31 << u;
  }
  return ~outside & 0xFF;
}

// The plane cuts a voxel when dot(normal, voxel) + offset lies from 0 to width.
struct Slab {
  Wide3 normal;
  Wide offset, width;
};

Wide above0(Wide a) { return isNegative(a) ? Wide(0) : a; }
Wide below0(Wide a) { return isNegative(a) ? a : Wide(0); }

Slab slabThrough(ivec3 point, Wide3 normal) {
  // Whole voxels and the remainder go apart, or the product would overflow.
  Wide whole = dotted(normal, point >> kLatticeShift);
  Wide rest = dotted(normal, point & ((1 << kLatticeShift) - 1));
  Wide rise = plus(plus(above0(normal.x), above0(normal.y)), above0(normal.z));
  Wide fall = plus(plus(below0(normal.x), below0(normal.y)), below0(normal.z));
  Wide least = minus(minus(whole, shiftedDown(negated(rest), kLatticeShift)), rise);
  Wide most = minus(plus(whole, shiftedDown(rest, kLatticeShift)), fall);
  return Slab(normal, negated(least), minus(most, least));
}

uint rowOfSlab(Slab slab, int y, int z) {
  Wide height = plus(slab.offset, plus(times(slab.normal.y, y), times(slab.normal.z, z)));
  uint inside = 0;
  for (int x = 0; x < kBrickSize; ++x, height = plus(height, slab.normal.x)) {
    inside |= isFromZeroTo(height, slab.width) ? 1u << x : 0u;
  }
  return inside;
}

// A slice is 8 by 8 voxels: rows 0 to 3 in x, and 4 to 7 in y.
uvec2 asRow(uint row, int y) { return (y < 4 ? uvec2(row, 0) : uvec2(0, row)) << (8 * (y & 3)); }
uvec2 everyRow(uint xs) { return uvec2(xs * 0x01010101u); }
// The first product spreads four bits to the lowest bit of four bytes, and the second fills those bytes.
uvec2 wholeRows(uint ys) { return (uvec2(ys & 15u, ys >> 4) * 0x00204081u & 0x01010101u) * 0xFFu; }

uint bitsFromTo(int first, int last) { return (0xFFu << first) & (0xFFu >> (7 - last)); }

ivec3 cornerAt(uint index) { return ivec3(corners[3 * index], corners[3 * index + 1], corners[3 * index + 2]); }

void main() {
  if (gl_GlobalInvocationID.x >= itemCount) return;
  uvec2 item = items[gl_GlobalInvocationID.x];
  ivec3 origin = ivec3(item.x & 7, (item.x >> 3) & 7, (item.x >> 6) & 63) * (kBrickSize << kLatticeShift);
  uint first = 3 * (item.x >> 12);
  ivec3 p = cornerAt(first) - origin, q = cornerAt(first + 1) - origin, r = cornerAt(first + 2) - origin;

  ivec3 low = max((min(min(p, q), r) - 1) >> kLatticeShift, 0);
  ivec3 high = min(max(max(p, q), r) >> kLatticeShift, kBrickSize - 1);
  Wide3 normal = crossed(q - p, r - p);
  ivec3 xs = ivec3(p.x, q.x, r.x), ys = ivec3(p.y, q.y, r.y), zs = ivec3(p.z, q.z, r.z);
  Shadow xOfY = castShadow(xs, ys, isNegative(normal.z));
  Shadow xOfZ = castShadow(xs, zs, isNegative(negated(normal.y)));
  Shadow yOfZ = castShadow(ys, zs, isNegative(normal.x));
  Slab slab = slabThrough(p, normal);
  // Otherwise one shadow is a line, and says all that the plane would.
  bool oblique = normal.x != Wide(0) && normal.y != Wide(0) && normal.z != Wide(0);

  uvec2 fromAbove = uvec2(0);
  for (int y = low.y; y <= high.y; ++y) fromAbove |= asRow(rowOfShadow(xOfY, y), y);
  fromAbove &= everyRow(bitsFromTo(low.x, high.x));

  for (int z = low.z; z <= high.z; ++z) {
    uint rows = rowOfShadow(yOfZ, z);
    uvec2 slice = fromAbove & everyRow(rowOfShadow(xOfZ, z)) & wholeRows(rows);
    for (rows = oblique ? rows : 0u; rows != 0; rows &= rows - 1) {
      int y = findLSB(rows);
      slice &= ~asRow(rowOfSlab(slab, y, z) ^ 0xFFu, y);
    }
    uint word = 16 * item.y + 2 * z;
    if (slice.x != 0) atomicOr(bricks[word], slice.x);
    if (slice.y != 0) atomicOr(bricks[word + 1], slice.y);
  }
}
