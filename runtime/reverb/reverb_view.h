#pragma once

#include <optional>

#include "formats/reverb_rows.h"
#include "runtime/core/float4.h"
#include "runtime/level/world/world.h"

namespace earshot {

/// A zone is named by its square's x and y, and its number there.
using ZoneName = Int3;

struct PatchName {
  ZoneName zone;
  uint32_t patch = 0;  ///< Within the zone.

  auto operator<=>(const PatchName&) const = default;
};

/// The three bands, in the first three lanes.
inline Float4 lanesOf(const Bands& bands) { return {bands[0], bands[1], bands[2]}; }
inline float middleOf(Float4 bands) { return bands.spread<1>().first(); }

/// What holds for a scene's reverb, in one kind of air.
class ReverbModel {
 public:
  /// `air` is its loss in dB a metre.
  ReverbModel(const Scene& scene, const Bands& air, Memory* memory);

  static bool isIn(const Scene& scene);

  int squareShift() const { return squareShift_; }
  double squareSide() const { return squareSide_; }
  const SurfaceShares& shares(size_t material) const { return shares_[material]; }
  /// The share of the energy that the air leaves after so many metres.
  Float4 afterAir(float metres) const;

 private:
  int squareShift_ = 0;
  double squareSide_ = 1;
  Vector<SurfaceShares> shares_;
  Float4 airPerMetre_;
};

/// Where a ray meets the level.
struct Landing {
  enum Kind { kSky, kSurface, kUnknown };

  Kind kind = kUnknown;
  float distance = 0;
  Vec3 point;  ///< Just before the surface.
  Vec3f along;
  int facing = 0;
};

/// The level and its reverb, for one stretch of work on one thread. What is reached through it stays in
/// memory as long as it lives.
class ReverbView {
 public:
  ReverbView(const World& world, const ReverbModel& model)
      : world_(world), model_(model), level_(world.view()) {}

  const World& world() const { return world_; }
  const ReverbModel& model() const { return model_; }
  const LevelView& level() const { return level_; }

  /// Null if the square has none, or is not loaded.
  const ReverbRows* rowsOf(ZoneName zone) const;
  Vec3 placeOfAnchor(ZoneName zone, Int3 anchor) const;

  /// Through `voxels`, which may be another view of the same level. `along` has length 1.
  Landing land(const LevelView& voxels, Vec3 from, Vec3f along) const;
  /// The patch that a ray has landed on: one of the nearest anchor that the place can see. Those that
  /// `isTrusted` are known to be in the same air.
  template <class Trust>
  std::optional<PatchName> patchAt(const LevelView& voxels, const Landing& landing,
                                   const Trust& isTrusted) const {
    // A voxel ends before its surface does, which may therefore be in the next square.
    const Int2 own = squareOf(landing.point),
               next = squareOf(landing.point + landing.along.as<double>() * 0.4);
    for (const Int2 square : {own, next}) {
      for (const Candidate& candidate : nearestPatches(square, landing)) {
        if (candidate.squared == kNoCandidate) break;
        if (isTrusted(candidate.name) || isInSight(voxels, landing, candidate)) return candidate.name;
      }
      if (own == next) break;
    }
    return std::nullopt;
  }

 private:
  static constexpr float kNoCandidate = 64;  ///< The square of the distance beyond which no anchor serves.
  struct Candidate {
    float squared = kNoCandidate;
    PatchName name;
    Int3 anchor;
  };

  Int2 squareOf(Vec3 point) const;
  std::array<Candidate, 3> nearestPatches(Int2 square, const Landing& landing) const;
  bool isInSight(const LevelView& voxels, const Landing& landing, const Candidate& candidate) const;

  const World& world_;
  const ReverbModel& model_;
  LevelView level_;
};

}  // namespace earshot
