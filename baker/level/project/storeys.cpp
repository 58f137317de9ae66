#include "baker/level/project/storeys.h"

#include <map>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

constexpr double kLowestStorey = 2;       ///< Metres from floor to floor.
constexpr double kLowestCeiling = 2;      ///< Metres over a floor; a doorway is no lower.
constexpr double kWidestParapet = 3;      ///< Metres; a wider top is a terrace.
constexpr double kHighestPlatform = 4;    ///< Metres above its floor.
constexpr double kSmallestFloor = 4;      ///< Square metres.
constexpr double kOpenFloorShare = 0.15;  ///< Of the largest floor; a smaller open one is a roof or a ledge.
constexpr double kUsualShare = 0.75;      ///< Of the walls, which still stand at their usual top.

/// The whole level's profile.
class LevelProfile {
 public:
  LevelProfile(std::span<const HeightProfile> profiles, double voxelSize)
      : voxelSize_(voxelSize), headroom_(voxelsIn(kHeadroom, voxelSize)) {
    for (const HeightProfile& profile : profiles) {
      for (const HeightTally& tally : profile) {
        HeightTally& sum = tallies_[tally.z];
        sum = {tally.z, sum.floor + tally.floor, sum.roofed + tally.roofed, sum.ceiling + tally.ceiling,
               sum.wall + tally.wall};
      }
    }
  }

  /// The storeys' first layers, rising.
  std::vector<int64_t> floors() const {
    std::vector<HeightTally> ranked;
    int64_t largest = 0;
    for (const auto& [z, tally] : tallies_) {
      if (tally.floor > 0) ranked.push_back(tally);
      largest = std::max(largest, tally.floor);
    }
    // A house's floor counts for more than the ground round it.
    std::ranges::stable_sort(ranked, std::greater(),
                             [](const HeightTally& t) { return 16 * t.roofed + t.floor; });
    std::vector<int64_t> found;
    for (const HeightTally& tally : ranked) {
      if (found.size() + 1 < kMaxStoreys && isFloor(tally, largest) && !isBuried(tally, largest))
        addIfApart(tally.z, found);
    }
    const std::optional<int64_t> foot = footOfWalls();
    if (foot && (found.empty() || !isSideOfSlab(*foot, largest))) addIfApart(*foot, found);
    if (found.empty() && !ranked.empty()) found.push_back(ranked.front().z);
    std::ranges::sort(found);
    for (size_t i = 1; i < found.size();) {
      if (isPlatform(found[i], found[i - 1]) || isParapet(found[i], found[i - 1])) {
        found.erase(found.begin() + static_cast<ptrdiff_t>(i));
      } else {
        ++i;
      }
    }
    return found;
  }

  /// Where the storey that starts at `floor` ends; `limit` is the next floor.
  int64_t top(int64_t floor, int64_t limit) const {
    if (const std::optional<int64_t> ceiling = ceilingOver(floor, limit)) return *ceiling;
    const int64_t walls = wallsOver(floor);
    const int64_t low = floor + voxelsIn(kLowestWall, voxelSize_) - 1;
    const int64_t start = 4 * walls >= at(low).wall ? floor + headroom_ - 1 : low;
    const int64_t standing = at(start).wall;
    int64_t z = start;
    while (standing > 0 && z + 1 < limit && at(z + 1).wall >= kUsualShare * standing) ++z;
    return std::clamp(z, floor + 1, limit);
  }

 private:
  HeightTally at(int64_t z) const {
    const auto found = tallies_.find(z);
    return found == tallies_.end() ? HeightTally{} : found->second;
  }

  int64_t wallsOver(int64_t floor) const { return at(floor + headroom_ - 1).wall; }

  std::optional<int64_t> ceilingOver(int64_t floor, int64_t limit) const {
    HeightTally usual;
    for (auto it = tallies_.upper_bound(floor); it != tallies_.end() && it->first < limit; ++it) {
      if (it->second.ceiling > usual.ceiling) usual = it->second;
    }
    const int64_t roofed = at(floor).roofed;
    if (usual.ceiling > 0 && roofed >= wallsOver(floor) && 2 * usual.ceiling >= roofed) return usual.z;
    return std::nullopt;
  }

  bool isFloor(const HeightTally& tally, int64_t largest) const {
    const int64_t walls = wallsOver(tally.z);
    if (tally.floor * voxelSize_ * voxelSize_ < kSmallestFloor || walls == 0) return false;
    if (tally.roofed >= walls) return true;
    // The top of the walls is no floor, nor is a roof with only a chimney on it.
    return tally.floor >= kOpenFloorShare * largest &&
           tally.floor >= std::max(walls, 3 * at(tally.z - 1).wall) &&
           walls >= std::sqrt(static_cast<double>(tally.floor));
  }

  /// A stage or a gallery: it is small, and the storey below goes on past it.
  bool isPlatform(int64_t z, int64_t below) const {
    return z - below <= voxelsIn(kHighestPlatform, voxelSize_) && 4 * at(z).floor < at(below).floor &&
           !ceilingOver(below, z) && top(below, z) >= z - 1;
  }

  /// The top of a wall that ends in the air of the storey below: a narrow strip, with nothing under it but
  /// wall.
  bool isParapet(int64_t z, int64_t below) const {
    // The lid of a hollow wall hides its inner faces, so they are counted a little lower.
    const int64_t beneath = std::max(at(z - 1).wall, at(z - 3).wall), ending = beneath - wallsOver(z);
    const double width =
        2 * voxelSize_ * static_cast<double>(at(z).floor) / static_cast<double>(std::max<int64_t>(ending, 1));
    return width < kWidestParapet && 3 * ending >= beneath && 2 * at(z).floor < at(below).floor &&
           !ceilingOver(below, z);
  }

  std::optional<int64_t> lowCeilingOver(int64_t floor) const {
    return ceilingOver(floor, floor + voxelsIn(kLowestCeiling, voxelSize_));
  }

  /// A slab or the ground under a floor: one flat lid covers it, too low for anyone to walk there, and bears
  /// a floor that has room. Stairs and the tiers of an arena have low places too, but no such lid.
  bool isBuried(const HeightTally& tally, int64_t largest) const {
    const std::optional<int64_t> lid = tally.floor > 0 ? lowCeilingOver(tally.z) : std::nullopt;
    if (!lid || 8 * std::abs(at(*lid).ceiling - tally.roofed) > tally.roofed) return false;
    for (int64_t z = *lid + 1; z <= *lid + headroom_; ++z) {
      if (2 * at(z).floor >= tally.roofed && isFloor(at(z), largest) && !lowCeilingOver(z)) return true;
    }
    return false;
  }

  /// The "walls" that start here end below the head, or only enclose what is buried.
  bool isSideOfSlab(int64_t foot, int64_t largest) const {
    for (int64_t z = foot - 1; z <= foot + 2; ++z) {
      if (isBuried(at(z), largest)) return true;
    }
    return wallsOver(foot) == 0;
  }

  /// Where most walls start, for a level that was made without a floor.
  std::optional<int64_t> footOfWalls() const {
    int64_t most = 0;
    for (const auto& [z, tally] : tallies_) most = std::max(most, tally.wall);
    for (const auto& [z, tally] : tallies_) {
      if (most > 0 && tally.wall >= kUsualShare * most) return z - voxelsIn(kLowestWall, voxelSize_) + 2;
    }
    return std::nullopt;
  }

  void addIfApart(int64_t z, std::vector<int64_t>& floors) const {
    const int apart = voxelsIn(kLowestStorey, voxelSize_);
    if (std::ranges::all_of(floors, [&](int64_t other) { return std::abs(other - z) >= apart; })) {
      floors.push_back(z);
    }
  }

  double voxelSize_;
  int headroom_;
  std::map<int64_t, HeightTally> tallies_;
};

// A voxel that the floor or the ceiling touches is solid, so it may be in the band or not: rounding inward
// only keeps the air beyond them out.
Storey storeyOfBand(HeightBand band, double voxelSize) {
  constexpr double kSlack = 1e-6;
  const double bottom = std::ceil(band.floor / voxelSize - kSlack);
  const double top = std::floor(band.ceiling / voxelSize + kSlack);
  if (!(bottom < top) || bottom < -kMaxVoxelIndex || top > kMaxVoxelIndex) {
    throw UserError(
        fmt::format("the storey from {} to {} m must be at least one voxel ({} m) high, and within "
                    "the level's limits",
                    band.floor, band.ceiling, voxelSize));
  }
  return {static_cast<int32_t>(bottom), static_cast<int32_t>(top)};
}

}  // namespace

Vector<Storey> findStoreys(std::span<const HeightProfile> profiles, std::span<const HeightBand> bands,
                           double voxelSize) {
  if (bands.size() > kMaxStoreys) {
    throw UserError(fmt::format("{} storeys are given, and the limit is {}", bands.size(), kMaxStoreys));
  }
  Vector<Storey> storeys;
  for (const HeightBand band : bands) storeys.push_back(storeyOfBand(band, voxelSize));
  std::ranges::stable_sort(storeys, {}, &Storey::bottom);
  if (!bands.empty()) return storeys;

  const LevelProfile profile(profiles, voxelSize);
  const std::vector<int64_t> floors = profile.floors();
  for (size_t i = 0; i < floors.size() && floors[i] < kMaxVoxelIndex; ++i) {
    const int64_t top = profile.top(floors[i], i + 1 < floors.size() ? floors[i + 1] : kMaxVoxelIndex);
    storeys.push_back({static_cast<int32_t>(floors[i]), static_cast<int32_t>(top)});
  }
  return storeys;
}

std::vector<std::string> bandWarnings(std::span<const HeightBand> bands, const LevelInfo& level) {
  std::vector<std::string> warnings;
  const int32_t bottom = level.low.z, top = level.high.z + 1;
  for (const HeightBand band : bands) {
    // A wall on a map fills the whole band, so one empty layer is enough to lose them all.
    const Storey storey = storeyOfBand(band, level.voxelSize);
    if (bottom >= top || (storey.bottom >= bottom && storey.top <= top)) continue;
    const bool misses = storey.bottom >= top || storey.top <= bottom;
    warnings.push_back(
        fmt::format("the storey from {:g} to {:g} m {} the level, whose heights are {:g} to {:g} m, so its "
                    "map has no walls. "
                    "Give its floor and ceiling in metres, after `up` and `scale`.",
                    band.floor, band.ceiling,
                    misses             ? "misses"
                    : storey.top > top ? "reaches above"
                                       : "reaches below",
                    bottom * level.voxelSize, top * level.voxelSize));
  }
  return warnings;
}

}  // namespace earshot
