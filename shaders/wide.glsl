// Signed 64-bit integers from 32-bit ones, which are all that some devices have. They wrap, as unsigned ones do.

// x is the low half and y the high one.
#define Wide uvec2

struct Wide3 {
  Wide x, y, z;
};

bool isNegative(Wide a) { return int(a.y) < 0; }

Wide plus(Wide a, Wide b) {
  uint low = a.x + b.x;
  return Wide(low, a.y + b.y + uint(low < a.x));
}

Wide minus(Wide a, Wide b) { return Wide(a.x - b.x, a.y - b.y - uint(a.x < b.x)); }
Wide negated(Wide a) { return minus(Wide(0), a); }

Wide product(int a, int b) {
  int high, low;
  imulExtended(a, b, high, low);
  return Wide(low, high);
}

Wide times(Wide a, int b) {
  uint high, low;
  umulExtended(a.x, uint(b), high, low);
  // The high half of a negative b is all ones, which multiplies as -1.
  return Wide(low, high + a.y * uint(b) - (b < 0 ? a.x : 0u));
}

// Rounds down. `bits` is from 1 to 31.
Wide shiftedDown(Wide a, int bits) { return Wide(a.x >> bits | a.y << (32 - bits), int(a.y) >> bits); }

// To within -limit to limit.
int clamped(Wide a, int limit) {
  bool fitsAnInt = int(a.y) == int(a.x) >> 31;
  return fitsAnInt ? clamp(int(a.x), -limit, limit) : isNegative(a) ? -limit : limit;
}

// `most` is not negative. A negative `a` compares as a huge one.
bool isFromZeroTo(Wide a, Wide most) { return a.y < most.y || (a.y == most.y && a.x <= most.x); }

Wide dotted(Wide3 a, ivec3 b) { return plus(plus(times(a.x, b.x), times(a.y, b.y)), times(a.z, b.z)); }

Wide3 crossed(ivec3 a, ivec3 b) {
  return Wide3(minus(product(a.y, b.z), product(a.z, b.y)), minus(product(a.z, b.x), product(a.x, b.z)),
               minus(product(a.x, b.y), product(a.y, b.x)));
}
