// A line between two surfaces may be found from either end, and the ends send rays at different densities.
// Each ray is worth one over the sum of the two: the balance heuristic of Veach and Guibas, "Optimally
// Combining Sampling Techniques for Monte Carlo Rendering" (1995). So a hall learns of a door from the closet
// behind it.
#include "baker/reverb/tally.h"

#include "baker/reverb/ray_kernel.h"
#include "baker/reverb/split_zones.h"

namespace earshot {
namespace {

using rays::Kernel;

/// One origin in so many looks through its wall.
constexpr int kOriginsPerWallRay = 3;
/// A facing with less than this share of its anchor's surface gets no patch of its own.
constexpr double kSmallestFacing = 0.09;

/// Sums rays by their two ends and what they cross.
class RayCounter {
 public:
  explicit RayCounter(size_t mostRays) : places_(std::bit_ceil(mostRays + 2)) {}

  void add(const RayCount& ray) {
    const Key key = keyOf(ray);
    size_t place = ((key.first + key.second * 0x9E3779B1) * 0x9E3779B97F4A7C15) >> 36;
    for (;; ++place) {
      uint32_t& index = places_[place & (places_.size() - 1)];
      if (index == 0) {
        sums_.push_back({key, ray});
        index = static_cast<uint32_t>(sums_.size());
      }
      Sum& sum = sums_[index - 1];
      if (sum.key != key) continue;
      sum.area += ray.area;
      sum.lengths += uint64_t{ray.area} * ray.length;
      return;
    }
  }

  std::vector<RayCount> counts() const {
    std::vector<RayCount> counts;
    counts.reserve(sums_.size());
    for (const Sum& sum : sums_) {
      RayCount& count = counts.emplace_back(sum.ends);
      count.area = static_cast<uint32_t>(std::min<uint64_t>(sum.area, UINT32_MAX));
      count.length = static_cast<uint32_t>(sum.lengths / sum.area);
    }
    std::stable_sort(counts.begin(), counts.end(),
                     [](const RayCount& a, const RayCount& b) { return a.x * 256 + a.y < b.x * 256 + b.y; });
    return counts;
  }

 private:
  using Key = std::pair<uint64_t, uint64_t>;
  struct Sum {
    Key key;
    RayCount ends;
    uint64_t area = 0, lengths = 0;
  };

  static Key keyOf(const RayCount& ray) {
    const auto byte = [](int8_t value) { return uint64_t{static_cast<uint8_t>(value)}; };
    return {byte(ray.x) << 56 | byte(ray.y) << 48 | uint64_t{ray.fromFacing} << 40 |
                uint64_t{ray.toFacing} << 32 | uint64_t{ray.from} << 16 | ray.to,
            uint64_t{ray.passage.first} << 16 | ray.passage.second};
  }

  std::vector<uint32_t> places_;
  std::vector<Sum> sums_;
};

struct FacingSums {
  double area = 0, sky = 0;
  std::array<double, kBandCount> lost{};
};

void settlePatches(const std::array<FacingSums, kFacingCount>& facings, AnchorTally& anchor) {
  double whole = 0, sky = 0;
  for (const FacingSums& facing : facings) whole += facing.area;
  for (int facing = 0; facing < kFacingCount; ++facing) {
    if (facings[facing].area > kSmallestFacing * whole) anchor.facings |= 1U << facing;
  }
  if (anchor.facings == 0) anchor.facings = 1U << (kFacingCount - 1);
  std::array<FacingSums, kFacingCount> patches{};
  for (int facing = 0; facing < kFacingCount; ++facing) {
    FacingSums& patch = patches[patchOfFacing(static_cast<uint8_t>(anchor.facings), facing)];
    patch.area += facings[facing].area;
    patch.sky += facings[facing].sky;
    sky += facings[facing].sky;
    for (int band = 0; band < kBandCount; ++band) patch.lost[band] += facings[facing].lost[band];
  }
  for (int index = 0; index < kFacingCount; ++index) {
    const FacingSums& patch = patches[index];
    anchor.sky[index] = static_cast<uint32_t>(std::min(patch.sky, 4e9));
    for (int band = 0; band < kBandCount; ++band) {
      const double lost = patch.area > 0 ? patch.lost[band] / patch.area : kDefaultAbsorption[band];
      anchor.loss[index][band] = static_cast<uint16_t>(std::floor(std::sqrt(lost) * kAbsorptionSteps + 0.5));
    }
  }
  // Under the sky a few links carry all of the reverb, so more of them are kept.
  anchor.linkedArea = static_cast<uint32_t>(std::clamp(whole - 0.6 * sky, 1.0, 4e9));
}

std::vector<Int2> squaresConsulted(std::span<const RayEnding> endings) {
  constexpr int kSide = 2 * RayEnding::kSquareBias;
  std::array<uint64_t, kSide> rows{};
  for (size_t first = 0; first < endings.size(); first += kEndingsPerOrigin) {
    const bool hasRays = endings[first].kind == Kernel::kEndsOnPatch;
    for (const RayEnding& ending : endings.subspan(first, hasRays ? kEndingsPerOrigin : 1)) {
      const uint64_t row = (uint64_t{2} << ending.highY) - (uint64_t{1} << ending.lowY);
      for (int x = ending.lowX; x <= ending.highX; ++x) rows[x] |= row;
    }
  }
  std::vector<Int2> consulted;
  for (int x = 0; x < kSide; ++x) {
    for (uint64_t row = rows[x]; row != 0; row &= row - 1)
      consulted.push_back({x - RayEnding::kSquareBias, std::countr_zero(row) - RayEnding::kSquareBias});
  }
  return consulted;
}

}  // namespace

std::span<const RayCount> SquareTally::countsToward(Int2 offset) const {
  const auto first = std::partition_point(counts.begin(), counts.end(), [&](const RayCount& each) {
    return Int2{each.x, each.y} < offset;
  });
  const auto end = std::partition_point(first, counts.end(), [&](const RayCount& each) {
    return Int2{each.x, each.y} == offset;
  });
  return std::span(counts).subspan(first - counts.begin(), end - first);
}

std::vector<RayOrigin> originsOfSquare(const SquareMeshes& meshes, uint32_t square, const RayScene& scene,
                                       std::span<const PlacedAnchor> anchors, const ReverbDetail& detail) {
  const SquareSurface surface(meshes.trianglesOf(square), meshes.side());
  const Int2 at = meshes.squares()[square].at;
  Kernel kernel(scene);
  std::vector<RayOrigin> origins;
  // Squares that are alike must not all miss the same things.
  int32_t number = (at.x * 379 + at.y * 613) & 1023;
  for (int grade = 0; grade < kDensityCount; ++grade) {
    if (std::ranges::find(anchors, grade, &PlacedAnchor::grade) == anchors.end()) continue;
    for (const SurfacePoint& point : surface.points(densityOfGrade(detail, grade), 0.5)) {
      const Kernel::Place place{at.x, at.y, point.at};
      const int rank = kernel.nearestRank(place, point.normal, -1);
      if (rank >= Kernel::kNoRank || anchors[rank % Kernel::kRankStep].grade != grade) continue;
      // Where surfaces lie on one another, as the two sides of a sheet often do, only the one that is met
      // counts.
      const Kernel::Stop met = kernel.castRay(place, -point.normal, 2 * Kernel::kSkin, true);
      if (met.tag != 0 && met.x == at.x && met.y == at.y && met.triangle != point.triangle) continue;
      const bool triesWall =
          number % kOriginsPerWallRay == 0 && meshes.shares(point.material).passed != Bands{};
      origins.push_back({point.at, number++, point.normal, triesWall, at, point.material});
    }
  }
  return origins;
}

SquareTally tallyRays(const SquareMeshes& meshes, uint32_t square, std::span<const PlacedAnchor> anchors,
                      std::span<const RayOrigin> origins, std::span<const RayEnding> endings,
                      const ReverbDetail& detail) {
  std::array<double, kDensityCount> density{};  // Rays to a unit of area.
  for (int grade = 0; grade < kDensityCount; ++grade)
    density[grade] = densityOfGrade(detail, grade) * Kernel::kRaysPerOrigin * kAreaUnit;
  std::vector<std::array<FacingSums, kFacingCount>> facings(anchors.size());
  RayCounter counter(endings.size());
  for (size_t i = 0; i < origins.size(); ++i) {
    const RayEnding& own = endings[i * kEndingsPerOrigin];
    if (own.kind != Kernel::kEndsOnPatch) continue;
    const double here = density[own.grade()];
    FacingSums& sums = facings[own.anchor][own.facing()];
    sums.area += Kernel::kRaysPerOrigin / here;
    for (int band = 0; band < kBandCount; ++band)
      sums.lost[band] +=
          (1.0 - meshes.shares(origins[i].material).reflected[band]) * Kernel::kRaysPerOrigin / here;

    for (const RayEnding& end : endings.subspan(i * kEndingsPerOrigin + 1, kEndingsPerOrigin - 1)) {
      const bool isWallRay = &end == &own + kEndingsPerOrigin - 1;
      const Passage passage{static_cast<uint16_t>(end.crossed), static_cast<uint16_t>(end.crossed >> 16)};
      RayCount ray{0, 0, own.facing(), own.facing(), own.anchor, own.anchor, passage, 0, end.length};
      double area = 1 / here;
      if (end.kind == Kernel::kEndsNowhere) {
        if (isWallRay) continue;
        area *= 0.5;  // It comes back to its own patch, and so is counted at both of its ends.
      } else if (end.kind == Kernel::kEndsInSky) {
        sums.sky += end.crossed == 0 ? area : 0;
        if (end.crossed == 0) continue;
        ray.to = RayCount::kSky;
      } else {
        ray.x = static_cast<int8_t>(end.x - RayEnding::kSquareBias);
        ray.y = static_cast<int8_t>(end.y - RayEnding::kSquareBias);
        ray.to = end.anchor;
        ray.toFacing = end.facing();
        if (end.kind == Kernel::kEndsOnPatch) area = 1 / (here + density[end.grade()]);
        if (isWallRay) area *= Kernel::kRaysPerOrigin * kOriginsPerWallRay;
      }
      // A nook takes about one more bounce to leave. Without this, ornate levels rang 3% too long.
      if (end.kind == Kernel::kEndsNowhere || end.kind == Kernel::kEndsInNook) {
        const Bands& reflected = meshes.shares(origins[i].material).reflected;
        for (int band = 0; band < kBandCount; ++band)
          sums.lost[band] += reflected[band] * (1 - reflected[band]) / here;
      }
      ray.area = static_cast<uint32_t>(std::floor(area + 0.5));
      counter.add(ray);
    }
  }

  SquareTally tally{{}, counter.counts(), squaresConsulted(endings)};
  for (size_t i = 0; i < anchors.size(); ++i) {
    tally.anchors.push_back({anchors[i].at + Int3{0, 0, meshes.squares()[square].bottom}, anchors[i].zone});
    settlePatches(facings[i], tally.anchors.back());
  }
  splitZones(tally);
  return tally;
}

}  // namespace earshot
