// The rays of the reverb bake. This one text is compiled as GLSL (reverb.comp) and as C++
// (baker/reverb/ray_kernel.h), and each of those supplies what reads the level.
//
// Both give the same bits: nothing here divides or takes a root, and every sum and product goes into a
// `precise` variable, so that no driver may fuse them.
//
// Each square of ground has a four-way tree of boxes over its triangles, in slots of four floats and in metres
// from its own corner. A node is six slots of bounds and one of children. A child is a node's slot, or minus a
// leaf's. A leaf holds four triangles: four slots for their planes, four for each edge, one of tags and
// one of their numbers. Anchors rise, in groups of four: a slot each for x, y, z and the grade.

CONSTANT int kRaysPerOrigin = 8;
CONSTANT int kDirectionCount = 8192;
CONSTANT int kSquaresOfReach = 16;
CONSTANT int kStackSize = 48;
CONSTANT int kRankStep = 8192;
CONSTANT int kNoRank = 2047 * kRankStep;

// How a ray ends.
CONSTANT int kEndsNowhere = 0;  // On a surface that no anchor stands for.
CONSTANT int kEndsInSky = 1;
CONSTANT int kEndsOnPatch = 2;
CONSTANT int kEndsInNook = 3;  // On a patch, but at a place from which no rays leave.

CONSTANT float kFar = 1e9F;
// No anchor serves a surface that is further off, in metres.
CONSTANT float kAnchorRange = 8.0F;
// How far a point is kept off its surface: well above rounding, and below any real gap.
CONSTANT float kSkin = 0.002F;
// A ray that ends out of every anchor's sight is tried again from this far back.
CONSTANT float kNookDepth = 0.35F;
// Two faces that are further apart are two walls, as for the sound that goes straight through.
CONSTANT float kWallDepth = 0.6F;

struct Place {
  int x, y;  // The square.
  vec3 at;   // From its corner.
};

struct Stop {
  float away;
  int tag;      // 1 and a material, or minus 1 and a mover; 0 for nothing.
  int triangle;
  int x, y;     // The last square that the ray was in.
  vec3 normal;  // Either way round.
};

// Newton's method from a guess made of the exponent. The sign is dropped.
vec4 inversesOf(vec4 value) {
  precise vec4 size = greater(greater(value, four(0.0F) - value), four(1e-9F));
  precise vec4 guess = bitsLess(0x7EF311C7, size);
  guess = guess * (four(2.0F) - size * guess);
  guess = guess * (four(2.0F) - size * guess);
  guess = guess * (four(2.0F) - size * guess);
  return guess;
}

float withSignOf(float size, float value) { return value < 0.0F ? -size : size; }

float inverseRootOf(float value) {
  precise float guess = intBitsToFloat(0x5F375A86 - (floatBitsToInt(value) >> 1));
  precise float halved = 0.5F * value;
  guess = guess * (1.5F - halved * guess * guess);
  guess = guess * (1.5F - halved * guess * guess);
  guess = guess * (1.5F - halved * guess * guess);
  return guess;
}

float dotOf(vec3 a, vec3 b) {
  precise float sum = a.x * b.x + a.y * b.y + a.z * b.z;
  return sum;
}

vec3 stepped(vec3 from, vec3 along, float by) {
  precise vec3 to = from + along * by;
  return to;
}

// The unit in which heights are given for squares and for the level.
float heightStep() {
  precise float unit = squareSide() * 0.0078125F;
  return unit;
}

vec3 shifted(vec3 at, int x, int y, int rise) {
  precise vec3 moved = at - point(float(x) * squareSide(), float(y) * squareSide(), float(rise) * heightStep());
  return moved;
}

// The same point, from the corner of another square.
Place seenFrom(Place place, int x, int y) {
  int rise = baseOf(squareAt(x, y)) - baseOf(squareAt(place.x, place.y));
  place.at = shifted(place.at, x - place.x, y - place.y, rise);
  place.x = x;
  place.y = y;
  return place;
}

// Four planes at once, at the point (x, y, z) / w and times w.
vec4 planesAt(Square square, int slot, vec4 x, vec4 y, vec4 z, vec4 w) {
  precise vec4 height = slotOf(square, slot) * x + slotOf(square, slot + 1) * y +
                        slotOf(square, slot + 2) * z + slotOf(square, slot + 3) * w;
  return height;
}

Stop meetLeaf(Square square, int leaf, vec3 from, vec3 along, Stop stop) {
  vec4 zero = four(0.0F);
  precise vec4 height = planesAt(square, leaf, four(from.x), four(from.y), four(from.z), four(1.0F));
  precise vec4 slope = planesAt(square, leaf, four(along.x), four(along.y), four(along.z), zero);
  precise vec4 sides = height * (height + slope * four(stop.away));
  int met = lanesBelow(sides, zero);
  if (met == 0) return stop;
  precise vec4 x = four(from.x) * slope - four(along.x) * height;
  precise vec4 y = four(from.y) * slope - four(along.y) * height;
  precise vec4 z = four(from.z) * slope - four(along.z) * height;
  precise vec4 first = planesAt(square, leaf + 4, x, y, z, slope) * slope;
  precise vec4 second = planesAt(square, leaf + 8, x, y, z, slope) * slope;
  precise vec4 third = planesAt(square, leaf + 12, x, y, z, slope) * slope;
  met &= ~lanesBelow(lesser(first, lesser(second, third)), zero);
  if (met == 0) return stop;
  precise vec4 aways = height * inversesOf(slope);
  for (; met != 0; met &= met - 1) {
    int lane = findLSB(met);
    float away = abs(laneOf(aways, lane));
    if (away >= stop.away) continue;
    stop.away = away;
    stop.tag = int(valueOf(square, leaf + 16, lane));
    stop.triangle = int(valueOf(square, leaf + 17, lane));
    stop.normal = point(valueOf(square, leaf, lane), valueOf(square, leaf + 1, lane), valueOf(square, leaf + 2, lane));
  }
  return stop;
}

Stop meetSquare(Square square, vec3 from, vec3 along, vec3 perMetre, bool wantsFirst, Stop stop) {
  int nearX = perMetre.x < 0.0F ? 3 : 0;
  int nearY = perMetre.y < 0.0F ? 3 : 0;
  int nearZ = perMetre.z < 0.0F ? 3 : 0;
  int stack[kStackSize];
  stack[0] = 0;
  for (int held = 1; held > 0;) {
    countTurn();
    int slot = stack[--held];
    if (slot < 0) {
      stop = meetLeaf(square, -slot, from, along, stop);
      if (stop.tag != 0 && !wantsFirst) break;
      continue;
    }
    precise vec4 enterX = (slotOf(square, slot + nearX) - four(from.x)) * four(perMetre.x);
    precise vec4 enterY = (slotOf(square, slot + 1 + nearY) - four(from.y)) * four(perMetre.y);
    precise vec4 enterZ = (slotOf(square, slot + 2 + nearZ) - four(from.z)) * four(perMetre.z);
    precise vec4 leaveX = (slotOf(square, slot + 3 - nearX) - four(from.x)) * four(perMetre.x);
    precise vec4 leaveY = (slotOf(square, slot + 4 - nearY) - four(from.y)) * four(perMetre.y);
    precise vec4 leaveZ = (slotOf(square, slot + 5 - nearZ) - four(from.z)) * four(perMetre.z);
    vec4 enter = greater(greater(enterX, enterY), greater(enterZ, four(0.0F)));
    vec4 leave = lesser(lesser(leaveX, leaveY), lesser(leaveZ, four(stop.away)));
    for (int met = lanesBelow(enter, leave); met != 0; met &= met - 1) {
      stack[held++] = int(valueOf(square, slot + 6, findLSB(met)));
    }
  }
  return stop;
}

// The first surface within `reach`, or with `wantsFirst` false, any. `along` has length 1.
Stop castRay(Place from, vec3 along, float reach, bool wantsFirst) {
  vec4 inverses = inversesOf(lanes(along.x, along.y, along.z, squareSide()));
  vec3 perMetre = point(withSignOf(laneOf(inverses, 0), along.x), withSignOf(laneOf(inverses, 1), along.y),
                        withSignOf(laneOf(inverses, 2), along.z));
  precise vec3 inSquares = from.at * laneOf(inverses, 3);
  int base = baseOf(squareAt(from.x, from.y));
  int x = clamp(int(floor(inSquares.x)), -kSquaresOfReach, kSquaresOfReach);
  int y = clamp(int(floor(inSquares.y)), -kSquaresOfReach, kSquaresOfReach);
  int stepX = along.x < 0.0F ? -1 : 1;
  int stepY = along.y < 0.0F ? -1 : 1;
  precise float skyLine = float((along.z < 0.0F ? levelBottom() : levelTop()) - base);
  precise float inSky = (skyLine * heightStep() - from.at.z) * perMetre.z;
  Stop stop;
  stop.away = reach;
  stop.tag = stop.triangle = 0;
  stop.normal = along;
  for (;;) {
    countTurn();
    stop.x = from.x + x;
    stop.y = from.y + y;
    noteSquare(stop.x, stop.y);
    Square square = squareAt(stop.x, stop.y);
    if (hasTriangles(square)) {
      stop = meetSquare(square, shifted(from.at, x, y, baseOf(square) - base), along, perMetre, wantsFirst, stop);
    }
    precise float leaveX = (float(x + max(stepX, 0)) * squareSide() - from.at.x) * perMetre.x;
    precise float leaveY = (float(y + max(stepY, 0)) * squareSide() - from.at.y) * perMetre.y;
    if (min(stop.away, inSky) <= min(leaveX, leaveY) || (stop.tag != 0 && !wantsFirst)) break;
    x += leaveX < leaveY ? stepX : 0;
    y += leaveX < leaveY ? 0 : stepY;
    if (max(abs(x), abs(y)) > kSquaresOfReach) break;
  }
  return stop;
}

bool isInSight(Place from, vec3 to) {
  precise vec3 between = to - from.at;
  precise float squared = dotOf(between, between) + 1e-12F;
  precise float scale = inverseRootOf(squared);
  precise vec3 along = between * scale;
  precise float reach = squared * scale;
  return castRay(from, along, reach, false).tag == 0;
}

vec3 anchorOf(Square square, int anchor) {
  int group = anchor & ~3;
  return point(anchorValueOf(square, group, anchor & 3), anchorValueOf(square, group + 1, anchor & 3),
               anchorValueOf(square, group + 2, anchor & 3));
}

// The nearest anchor of a square that lies in front of a surface and has a rank above `passed`. A rank is the
// square of the distance in 1/32 m², times kRankStep, plus the anchor's number. Floats hold those exactly.
int nearestRank(Place place, vec3 normal, int passed) {
  Square square = squareAt(place.x, place.y);
  int count = anchorSlotsOf(square);
  precise float bottom = place.at.z - kAnchorRange;
  precise float top = place.at.z + kAnchorRange;
  int group = 0;
  for (int span = count >> 2; span > 8;) {
    span -= span >> 1;
    if (group + 4 * span < count && anchorValueOf(square, group + 4 * span + 2, 0) < bottom) group += 4 * span;
  }
  vec4 zero = four(0.0F);
  vec4 least = four(float(kNoRank));
  for (; group < count && anchorValueOf(square, group + 2, 0) < top; group += 4) {
    countTurn();
    precise vec4 x = anchorSlotOf(square, group) - four(place.at.x);
    precise vec4 y = anchorSlotOf(square, group + 1) - four(place.at.y);
    precise vec4 z = anchorSlotOf(square, group + 2) - four(place.at.z);
    precise vec4 ahead = x * four(normal.x) + y * four(normal.y) + z * four(normal.z);
    precise vec4 squared = (x * x + y * y + z * z) * four(32.0F) - lesser(ahead, zero) * four(kFar);
    precise vec4 rank = roundedDown(squared) * four(float(kRankStep)) + lanes(0.0F, 1.0F, 2.0F, 3.0F) + four(float(group));
    precise vec4 allowed = rank + greater(four(float(passed + 1)) - rank, zero) * four(kFar);
    least = lesser(least, allowed);
  }
  return int(min(min(laneOf(least, 0), laneOf(least, 1)), min(laneOf(least, 2), laneOf(least, 3))));
}

// Of the three anchors from `rank` on, the first that `eye` sees, or -1.
int firstInSight(Place place, vec3 normal, int rank, Place eye) {
  for (int tried = 0; tried < 3 && rank < kNoRank; ++tried) {
    if (isInSight(eye, anchorOf(squareAt(place.x, place.y), rank & (kRankStep - 1)))) return rank & (kRankStep - 1);
    if (tried < 2) rank = nearestRank(place, normal, rank);
  }
  return -1;
}

int facingOf(vec3 normal) {
  if (abs(normal.z) >= max(abs(normal.x), abs(normal.y))) return normal.z < 0.0F ? 4 : 5;
  if (abs(normal.x) >= abs(normal.y)) return normal.x < 0.0F ? 0 : 1;
  return normal.y < 0.0F ? 2 : 3;
}

// Where a ray ends, and what it crossed on the way.
struct Ending {
  int kind;
  int x, y;  // The square.
  int anchor, facing;
  int grade;    // Which says how densely rays leave that place.
  int steps;    // Its length, in 1/64 m.
  int crossed;  // A Passage: its first number in the low 16 bits, and its second in the high ones.
};

Ending endingAt(int x, int y, int kind) {
  Ending ending;
  ending.kind = kind;
  ending.x = x;
  ending.y = y;
  ending.anchor = ending.facing = ending.grade = ending.steps = ending.crossed = 0;
  return ending;
}

// The patch of a point just off a surface. If no anchor sees the point, `retreat` is added to it.
Ending patchAt(Place place, vec3 normal, vec3 retreat, int tries) {
  Ending ending = endingAt(place.x, place.y, kEndsNowhere);
  int rank = nearestRank(place, normal, -1);
  if (rank >= kNoRank) return ending;
  ending.facing = facingOf(normal);
  ending.grade = int(anchorValueOf(squareAt(place.x, place.y), (rank & (kRankStep - 1)) | 3, rank & 3));
  Place eye = place;
  for (int tried = 0; tried < tries && ending.kind == kEndsNowhere; ++tried) {
    ending.anchor = firstInSight(place, normal, rank, eye);
    if (ending.anchor >= 0) ending.kind = tried == 0 ? kEndsOnPatch : kEndsInNook;
    eye.at = stepped(eye.at, retreat, 1.0F);
  }
  return ending;
}

int withMover(int crossed, int mover) {
  int first = crossed & 0xFFFF;
  int second = (crossed >> 16) & 0xFFFF;
  if (mover == first || mover == second) return crossed;
  if (first == 0) return mover;
  return second == 0 ? min(first, mover) | (max(first, mover) << 16) : -1;
}

// Follows a ray from a surface to the next one, through any movers. One through three is given up.
Ending followRay(Place from, vec3 along) {
  int crossed = 0;
  precise float travelled = 0.0F;
  Stop stop;
  for (int leg = 0;; ++leg) {
    stop = castRay(from, along, kFar, true);
    if (stop.tag >= 0 || leg == 16) break;
    crossed = withMover(crossed, -stop.tag);
    if (crossed == -1) break;
    precise float past = stop.away + kSkin;
    travelled = travelled + past;
    from.at = stepped(from.at, along, past);
  }
  Ending ending = endingAt(stop.x, stop.y, stop.tag == 0 ? kEndsInSky : kEndsNowhere);
  if (stop.tag > 0) {
    precise float halfWay = 0.5F * stop.away;
    precise float before = stop.away - min(kSkin, halfWay);
    precise vec3 retreat = along * -min(kNookDepth, halfWay);
    from.at = stepped(from.at, along, before);
    vec3 normal = dotOf(stop.normal, along) < 0.0F ? stop.normal : -stop.normal;
    ending = patchAt(seenFrom(from, stop.x, stop.y), normal, retreat, 2);
  }
  precise float steps = (travelled + (stop.tag == 0 ? 0.0F : stop.away)) * 64.0F + 0.5F;
  ending.steps = int(min(steps, 65535.0F));
  ending.crossed = ending.kind == kEndsNowhere ? 0 : crossed;
  return ending;
}

// The patch on the far side of the wall that lies behind a point.
Ending followWall(Place from, vec3 normal) {
  int material = 0;
  precise float left = kWallDepth;
  for (int face = 0; face < 6; ++face) {
    Stop stop = castRay(from, -normal, left, true);
    if (stop.tag <= 0) break;
    material = max(material, stop.tag - 1);
    precise float past = stop.away + kSkin;
    left = left - past;
    from.at = stepped(from.at, normal, -past);
    Ending ending = patchAt(seenFrom(from, stop.x, stop.y), -normal, normal, 1);
    ending.crossed = 0xFFFF | (material << 16);
    if (ending.kind == kEndsOnPatch) return ending;
  }
  return endingAt(from.x, from.y, kEndsNowhere);
}

// A normal plus a point of the unit sphere is distributed by Lambert's law.
vec3 diffuseDirection(vec3 normal, int number) {
  vec3 sum = stepped(directionAt(number & (kDirectionCount - 1)), normal, 1.001F);
  precise vec3 along = sum * inverseRootOf(dotOf(sum, sum));
  return along;
}

void reportEnding(int index, Ending ending) {
  report(index, ending.kind, ending.facing, ending.grade, ending.x, ending.y, ending.anchor, ending.steps,
         ending.crossed);
}

// All that is asked of one point just off a surface. Ending 0 is its own patch, and if it has one, those of
// its rays follow, and then the one through its wall.
void traceOrigin(Place origin, vec3 normal, int number, bool triesWall) {
  Ending own = patchAt(origin, normal, normal, 1);
  reportEnding(0, own);
  if (own.kind != kEndsOnPatch) return;
  for (int ray = 0; ray < kRaysPerOrigin; ++ray) {
    reportEnding(1 + ray, followRay(origin, diffuseDirection(normal, number * kRaysPerOrigin + ray)));
  }
  reportEnding(1 + kRaysPerOrigin, triesWall ? followWall(origin, normal) : endingAt(origin.x, origin.y, kEndsNowhere));
}
