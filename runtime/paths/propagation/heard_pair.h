#pragma once

#include "runtime/paths/propagation/held_route.h"
#include "runtime/paths/propagation/placement.h"
#include "runtime/paths/route.h"

namespace earshot {

struct HeardPair {
  Vec3 listener, source;
  Placement ear, origin;
  RouteStatus status = RouteStatus::kBlocked;  ///< Of the search for the shortest route.
  double longest = 0;                          ///< In metres: the range.
  bool isOnMaps = false;                       ///< The routes are the map solver's, and hug no voxels.

  /// In metres. Never quite 0.
  float straight() const { return std::max(static_cast<float>(distance(listener, source)), 0.01F); }

  /// In each band, from the direct sound at 1 m.
  Bands powerBy(const HeldRoute& route, const LossModel& losses) const {
    const float length = straight() + route.detour;
    Bands power = route.gainAt(length, straight(), losses);
    for (float& band : power) band = band * band / (length * length);
    return power;
  }
};

constexpr float sumOf(const Bands& bands) { return bands[0] + bands[1] + bands[2]; }

/// A way is looked for if it could add this share to the power in a band: 0.4 dB.
constexpr float kLeastShareOfPower = 0.1F;

inline bool couldMatter(const Bands& gain, float length, const Bands& powerSoFar) {
  for (int band = 0; band < kBandCount; ++band) {
    if (gain[band] * gain[band] > kLeastShareOfPower * powerSoFar[band] * length * length) return true;
  }
  return false;
}

/// The amplitude by which `part` must be raised to have the power of `whole`.
inline Bands surplusFor(const Bands& part, const Bands& whole) {
  Bands surplus = kUnweakened;
  for (int band = 0; band < kBandCount; ++band) {
    if (part[band] > 1e-30F && whole[band] > part[band]) surplus[band] = std::sqrt(whole[band] / part[band]);
  }
  return surplus;
}

}  // namespace earshot
