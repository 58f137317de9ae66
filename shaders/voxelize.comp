// One invocation tests one triangle against the 8³ voxels of one brick, so no loop is long however large the
// triangle. The test is Schwarz and Seidel's ("Fast Parallel Surface and Solid Voxelization on GPUs", 2010),
// in integers: every device gives the bits that runtime/raster does.
#version 450
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require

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

Shadow castShadow(ivec3 us, ivec3 vs, int64_t turn) {
  int inward = turn < 0 ? -1 : 1;
  ivec3 a = inward * (vs - vs.yzx), b = inward * (us.yzx - us);
  i64vec3 c = -(i64vec3(a) * i64vec3(us) + i64vec3(b) * i64vec3(vs)) >> kLatticeShift;
  // Beyond this, an edge has the same sign all over the brick.
  const int64_t kFar = 1 << 30;
  return Shadow(a, b, ivec3(clamp(c, -kFar, kFar)) + max(a, 0) + max(b, 0));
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
  i64vec3 normal;
  int64_t offset, width;
};

int64_t sum(i64vec3 v) { return v.x + v.y + v.z; }

Slab slabThrough(ivec3 point, i64vec3 normal) {
  // Whole voxels and the remainder go apart, or the product would overflow.
  int64_t whole = sum(normal * i64vec3(point >> kLatticeShift));
  int64_t rest = sum(normal * i64vec3(point & ((1 << kLatticeShift) - 1)));
  int64_t least = whole - (-rest >> kLatticeShift) - sum(max(normal, int64_t(0)));
  int64_t most = whole + (rest >> kLatticeShift) - sum(min(normal, int64_t(0)));
  return Slab(normal, -least, most - least);
}

uint rowOfSlab(Slab slab, int64_t start) {
  uint inside = 0;
  for (int x = 0; x < kBrickSize; ++x, start += slab.normal.x) {
    inside |= uint64_t(start) <= uint64_t(slab.width) ? 1u << x : 0u;
  }
  return inside;
}

// A slice is 8 by 8 voxels: rows 0 to 3 in x, and 4 to 7 in y.
uvec2 asRow(uint row, int y) { return (y < 4 ? uvec2(row, 0) : uvec2(0, row)) << (8 * (y & 3)); }
uvec2 everyRow(uint xs) { return uvec2(xs * 0x01010101u); }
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
  i64vec3 pq = i64vec3(q - p), pr = i64vec3(r - p);
  i64vec3 normal = pq.yzx * pr.zxy - pq.zxy * pr.yzx;
  ivec3 xs = ivec3(p.x, q.x, r.x), ys = ivec3(p.y, q.y, r.y), zs = ivec3(p.z, q.z, r.z);
  Shadow xOfY = castShadow(xs, ys, normal.z);
  Shadow xOfZ = castShadow(xs, zs, -normal.y);
  Shadow yOfZ = castShadow(ys, zs, normal.x);
  Slab slab = slabThrough(p, normal);
  // Otherwise one shadow is a line, and says all that the plane would.
  bool oblique = all(notEqual(normal, i64vec3(0)));

  uvec2 fromAbove = uvec2(0);
  for (int y = low.y; y <= high.y; ++y) fromAbove |= asRow(rowOfShadow(xOfY, y), y);
  fromAbove &= everyRow(bitsFromTo(low.x, high.x));

  for (int z = low.z; z <= high.z; ++z) {
    uint rows = rowOfShadow(yOfZ, z);
    uvec2 slice = fromAbove & everyRow(rowOfShadow(xOfZ, z)) & wholeRows(rows);
    int64_t start = slab.offset + slab.normal.z * z;
    for (rows = oblique ? rows : 0u; rows != 0; rows &= rows - 1) {
      int y = findLSB(rows);
      slice &= ~asRow(rowOfSlab(slab, start + slab.normal.y * y) ^ 0xFFu, y);
    }
    uint word = 16 * item.y + 2 * z;
    if (slice.x != 0) atomicOr(bricks[word], slice.x);
    if (slice.y != 0) atomicOr(bricks[word + 1], slice.y);
  }
}
