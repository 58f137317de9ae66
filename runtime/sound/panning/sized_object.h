// What the separable and the general size panner share, after ITU-R BS.2127.
#pragma once

#include <bit>

#include "runtime/sound/panning/cube_panner.h"

namespace earshot {

/// A virtual source's weight is 10^-min((falloff · offset / reach)⁴, kDeepestWeight).
constexpr Vec3 kWeightFalloff{0.75, 0.75, 1.5};
constexpr double kDeepestWeight = 6.5;
constexpr double kLog2Of10 = std::numbers::ln10 / std::numbers::ln2;

struct SizedObject {
  /// `size` is at least 0 on each axis.
  SizedObject(Vec3 where, Vec3 size, const RoomSpread& room);

  Vec3 position;        ///< Within the part of the cube that has virtual sources.
  Vec3 reach;           ///< s: about where the weight has fallen to a half.
  double exponent = 6;  ///< p, from 2 to 6.
  double interior = 0;  ///< μ: how much the room's interior counts beside its walls.
  double sized = 1;     ///< Below 1, the point panner has the rest.
};

/// The size that reaches this far.
double sizeForReach(double reach);

/// The gains, from the sums of (weight · gain)^p over the whole grid and over its faces.
Gains joinSums(const SizedObject& object, Gains whole, const Gains& faces);

/// The coordinate of virtual source `index` of `count`, on an axis that ends at 1.
inline double gridCoordinate(int index, int count, bool fromZero) {
  const double share = static_cast<double>(index) / (count - 1);
  return fromZero ? share : 2 * share - 1;
}

/// The factor on every weight at this height.
inline double heightWeight(double z) { return std::cos(3 * std::numbers::pi / 7 * z); }

/// 2^x for x from -125 to 0, right to 3 parts in a million. Loops over it vectorise.
inline float quickExp2(float x) {
  const auto whole = static_cast<int32_t>(x - 0.5F);
  const float f = x - static_cast<float>(whole);
  const float series =
      1 + f * (0.69314718F + f * (0.24022651F + f * (0.05550411F + f * (0.00961813F + f * 0.00133336F))));
  return series * std::bit_cast<float>((whole + 127) << 23);
}

}  // namespace earshot
