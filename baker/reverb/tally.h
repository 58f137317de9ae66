// What the rays that leave one square have found.
#pragma once

#include "baker/reverb/anchors.h"
#include "baker/reverb/square_meshes.h"

namespace earshot {

/// Areas are counted in whole parts of a square metre, so that no sum depends on its order.
constexpr double kAreaUnit = 1.0 / (1 << 16);

/// The rays between two facings of two anchors.
struct RayCount {
  static constexpr uint16_t kSky = UINT16_MAX;

  int8_t x = 0, y = 0;  ///< From this square to the other.
  uint8_t fromFacing = 0, toFacing = 0;
  uint16_t from = 0, to = 0;
  Passage passage;
  uint32_t area = 0;
  uint32_t length = 0;  ///< The mean, in 1/64 m.
};

struct AnchorTally {
  Int3 at;  ///< As a ReverbAnchor has it.
  uint16_t zone = 0, facings = 0;
  /// The area of its links, by which they are thinned.
  uint32_t linkedArea = 0;
  std::array<std::array<uint16_t, kBandCount>, kFacingCount> loss{};  ///< By patch, like `sky`.
  std::array<uint32_t, kFacingCount> sky{};
};

struct SquareTally {
  std::vector<AnchorTally> anchors;
  std::vector<RayCount> counts;  ///< Sorted by the square that they reach.
  std::vector<Int2> consulted;   ///< The squares that had a say, from this one. Not kept in the cache.

  std::span<const RayCount> countsToward(Int2 offset) const;
};

/// The points that a square's rays leave from. `scene` has its anchors.
std::vector<RayOrigin> originsOfSquare(const SquareMeshes& meshes, uint32_t square, const RayScene& scene,
                                       std::span<const PlacedAnchor> anchors, const ReverbDetail& detail);

SquareTally tallyRays(const SquareMeshes& meshes, uint32_t square, std::span<const PlacedAnchor> anchors,
                      std::span<const RayOrigin> origins, std::span<const RayEnding> endings,
                      const ReverbDetail& detail);

}  // namespace earshot
