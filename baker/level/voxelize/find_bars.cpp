#include "baker/level/voxelize/find_bars.h"

#include <unordered_set>

#include "baker/base/support/parallel.h"
#include "baker/level/voxelize/bar_rows.h"
#include "baker/level/voxelize/cross_section.h"

namespace earshot {
namespace {

/// In metres. A bar is first found by a triangle that is so many times longer than wide, and either long, or
/// a strip between the holes of a lattice. What is shorter and thinner is the detail of furniture.
constexpr double kLeastSlenderness = 2.5, kLongBar = 0.25, kShortestStrip = 0.06, kNarrowestStrip = 0.008;
/// Metres between cuts, and the most of them.
constexpr double kCutSpacing = 0.2;
constexpr int kMostCuts = 15;
/// So many cuts in a row that are no bar's mean that the strip is part of a wall there.
constexpr int kCutsInAWall = 4;
/// Bars first, then the rails that cross them, then the joints and the caps.
constexpr int kBarRounds = 3;
constexpr size_t kStripsPerTask = 512;

bool isBar(CrossSection& section, const Strip& strip) {
  const int cuts = std::min(static_cast<int>(strip.length / kCutSpacing) | 1, kMostCuts);
  int walls = 0, inARow = 0;
  for (int cut = 0; cut < cuts && 2 * walls < cuts && inARow < kCutsInAWall; ++cut) {
    // Unevenly, or every cut might fall on a crossing bar.
    constexpr double kGoldenShare = 0.618034;
    const double jitter = 0.47 + kGoldenShare * cut - std::floor(0.47 + kGoldenShare * cut);
    const bool isFree = section.isBarAt(strip, (cut + 0.1 + 0.8 * jitter) / cuts);
    walls += !isFree;
    inARow = isFree ? 0 : inARow + 1;
  }
  return 2 * walls < cuts && inARow < kCutsInAWall;
}

/// Where bars have been found. Its sets are only asked what they hold, so their order does not matter.
class BarPlaces {
 public:
  void add(const Level& level, const Strip& strip) {
    forEachCell(strip, [&](uint64_t cell) { cells_.insert(cell); });
    for (const uint32_t corner : level.triangles[strip.index].corners)
      corners_.insert(keyOf(level.vertices[corner]));
  }

  /// A rail need only pass near one. A cap or a joint shares its corners.
  bool areNear(const Level& level, uint32_t triangle) const {
    const auto isShared = [&](uint32_t corner) { return corners_.contains(keyOf(level.vertices[corner])); };
    if (std::ranges::any_of(level.triangles[triangle].corners, isShared)) return true;
    const Strip strip(level, triangle);
    bool isNear = false;
    if (strip.length >= kLongBar)
      forEachCell(strip, [&](uint64_t cell) { isNear = isNear || cells_.contains(cell); });
    return isNear;
  }

  bool empty() const { return cells_.empty(); }

 private:
  /// To the millimetre, and wrapping round: a false match only costs a look.
  static uint64_t keyOf(Vec3 point) {
    const auto bits = [](double metres) {
      return static_cast<uint64_t>(std::llround(metres * 1000)) & 0x1FFFFF;
    };
    return bits(point.x) | bits(point.y) << 21 | bits(point.z) << 42;
  }

  template <class Visit>
  static void forEachCell(const Strip& strip, Visit visit) {
    constexpr double kCell = 0.5;
    constexpr int kMostSteps = 256, kMask = (1 << 21) - 1;
    const int steps = static_cast<int>(std::min(2 * strip.length / kCell, double{kMostSteps})) + 1;
    for (int step = 0; step <= steps; ++step) {
      const auto cell =
          (floorToInt((strip.start + strip.along * (strip.length * step / steps)) / kCell) & kMask)
              .as<uint64_t>();
      visit(cell.x | cell.y << 21 | cell.z << 42);
    }
  }

  std::unordered_set<uint64_t> cells_, corners_;
};

/// A post between two doors has air all round it only while they are open.
class MoverPlaces {
 public:
  explicit MoverPlaces(const Level& level) {
    for (const Mover& mover : level.movers) {
      if (mover.triangles.empty()) continue;
      auto& [low, high] = bounds_.emplace_back(mover.triangles[0][0], mover.triangles[0][0]);
      for (const TriangleCorners& triangle : mover.triangles) {
        low = lowest(lowest(low, triangle[0]), lowest(triangle[1], triangle[2]));
        high = highest(highest(high, triangle[0]), highest(triangle[1], triangle[2]));
      }
    }
  }

  bool areNear(const Strip& strip) const {
    const Vec3 end = strip.start + strip.along * strip.length, margin = Vec3{1, 1, 1} * (1.5 * kWidestBar);
    const Vec3 low = lowest(strip.start, end) - margin, high = highest(strip.start, end) + margin;
    return std::ranges::any_of(bounds_, [&](const std::pair<Vec3, Vec3>& mover) {
      const Vec3 overlap = lowest(high, mover.second) - highest(low, mover.first);
      return std::min({overlap.x, overlap.y, overlap.z}) >= 0;
    });
  }

 private:
  std::vector<std::pair<Vec3, Vec3>> bounds_;
};

/// Those of `strips` that are bars, once the known `bars` count as air.
std::vector<uint32_t> barsAmong(const Level& level, const TriangleTree& tree,
                                const std::vector<uint8_t>& bars, std::vector<uint32_t> strips) {
  constexpr uint32_t kNoBar = UINT32_MAX;
  parallelFor((strips.size() + kStripsPerTask - 1) / kStripsPerTask, [&](size_t task) {
    CrossSection section(level, tree, bars);
    for (size_t i = task * kStripsPerTask; i < std::min((task + 1) * kStripsPerTask, strips.size()); ++i) {
      if (!isBar(section, Strip(level, strips[i]))) strips[i] = kNoBar;
    }
  });
  std::erase(strips, kNoBar);
  return strips;
}

}  // namespace

std::vector<uint8_t> findBars(const Level& level) {
  std::vector<uint8_t> bars(level.triangles.size());
  std::vector<uint32_t> solid, narrow, strips;
  for (uint32_t index = 0; index < level.triangles.size(); ++index) {
    const Occluder occluder = level.triangles[index].surface.occluder;
    if (occluder != Occluder::kLocal) solid.push_back(index);
    if (occluder != Occluder::kJudged) continue;
    const Strip strip(level, index);
    if (strip.width > kWidestBar || strip.width == 0) continue;
    const bool isLong = strip.length >= kLongBar;
    if (!isLong && strip.width < kNarrowestStrip / 2) continue;
    narrow.push_back(index);
    if (strip.length >= kLeastSlenderness * strip.width &&
        (isLong || (strip.length >= kShortestStrip && strip.width >= kNarrowestStrip)))
      strips.push_back(index);
  }
  if (strips.empty()) return bars;

  const TriangleTree tree(level, std::move(solid));
  const MoverPlaces movers(level);
  for (int round = 1; !strips.empty(); ++round) {
    BarPlaces places;
    std::vector<uint32_t> found = barsAmong(level, tree, bars, std::exchange(strips, {}));
    if (round == 1) found = barsInRows(level, found);
    for (const uint32_t index : found) {
      const Strip strip(level, index);
      if (movers.areNear(strip)) continue;
      bars[index] = 1;
      places.add(level, strip);
    }
    if (round == kBarRounds || places.empty()) break;
    for (const uint32_t index : narrow) {
      if (!bars[index] && places.areNear(level, index)) strips.push_back(index);
    }
  }
  return bars;
}

}  // namespace earshot
