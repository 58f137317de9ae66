#include "baker/level/classify/thing.h"

#include <climits>
#include <numbers>
#include <utility>

#include "baker/level/classify/regions.h"

namespace earshot {
namespace {

constexpr int kSurround = LocalSizes::kSurround;
/// Of a stair. A sofa or a shelf may narrow a few times on its way up.
constexpr int kFewestSteps = 5;
/// Furniture is at most this many times as long as it is deep.
constexpr int kSlenderest = 6;

/// In voxels: along x and y, then along the two diagonals.
std::array<double, 4> widthsOf(std::span<const BitRun> runs) {
  std::array<int, 4> low{INT_MAX, INT_MAX, INT_MAX, INT_MAX}, high{INT_MIN, INT_MIN, INT_MIN, INT_MIN};
  for (const BitRun& run : runs) {
    const std::array first{run.from, run.y, run.from + run.y, run.from - run.y};
    const std::array last{run.to - 1, run.y, run.to - 1 + run.y, run.to - 1 - run.y};
    for (size_t i = 0; i < low.size(); ++i) {
      low[i] = std::min(low[i], first[i]);
      high[i] = std::max(high[i], last[i]);
    }
  }
  std::array<double, 4> widths{};
  for (size_t i = 0; i < widths.size(); ++i)
    widths[i] = (high[i] - low[i] + 1) / (i < 2 ? 1 : std::numbers::sqrt2);
  return widths;
}

bool touchesAny(std::span<const BitRun> runs, const BitVolume& volume) {
  return std::ranges::any_of(runs, [&volume](const BitRun& run) { return volume.countAround(run) > 0; });
}

}  // namespace

Thing::Thing(const ColumnWindow& window, std::span<const BitRun> runs, const VoxelBounds& box,
             const LocalSizes& sizes)
    : sizes_(sizes),
      size_(box.grown(-kSurround).size()),
      own_(box.size()),
      others_(window.unfold(window.solid(), box)) {
  for (const BitRun& run : runs) {
    for (int32_t z = window.bottomOf(run.z); z < window.bottomOf(run.z + 1); ++z) {
      runs_.push_back({run.from - box.low.x, run.to - box.low.x, run.y - box.low.y, z - box.low.z});
      own_.set(runs_.back());
    }
  }
  others_.remove(own_);
}

bool Thing::hasLocalShape() const {
  const bool narrow = isNarrow(runs_);
  if (leans()) {
    // Skirting, ledges, lintels and the wall below a window all lean too.
    const bool bulky = std::min({size_.x, size_.y, size_.z}) * 4 > sizes_.local;
    return bulky && stands() && !carries() && (narrow || (isLow() && !isLowWall())) &&
           !(partsAirAt(kSurround) && partsAirAt(kSurround + size_.z / 2));
  }
  if (narrow) return !carries() || isUnderSlab();
  return stands() && !carries() && isLow() && !isLowWall();
}

bool Thing::isNarrow(std::span<const BitRun> runs) const {
  const std::array<double, 4> widths = widthsOf(runs);
  const double narrow = sizes_.narrow() + 0.01, least = std::ranges::min(widths),
               most = std::ranges::max(widths);
  // It fits a square, straight or turned; but not as a plate does, from corner to corner.
  return std::min(std::max(widths[0], widths[1]), std::max(widths[2], widths[3])) <= narrow &&
         most * most <= narrow * narrow + least * least;
}

// A table's legs, a chair's back and a lamp on top may reach higher than the wide part. Steps do too, but
// they draw back again and again.
bool Thing::isLow() const {
  if (size_.z <= sizes_.local) return true;
  if (size_.z > 2 * sizes_.local) return false;
  int wideSlices = 0, steps = 0;
  int lengthBelow = 0;
  Regions islands;
  for (int z = kSurround; z < kSurround + size_.z; ++z) {
    islands.find(own_.cut({{0, 0, z}, {own_.size().x - 1, own_.size().y - 1, z}}));
    bool wide = false;
    int length = 0;
    for (int island = 0; island < islands.count(); ++island) {
      wide = wide || !isNarrow(islands.runs(island));
      length = std::max(length, islands.bounds(island).size().x + islands.bounds(island).size().y);
    }
    wideSlices += wide;
    steps += length < std::exchange(lengthBelow, length);
  }
  return wideSlices <= sizes_.local && steps < kFewestSteps;
}

bool Thing::isLowWall() const {
  BitVolume plan({own_.size().x, own_.size().y, 1});
  for (const BitRun& run : runs_) plan.set({run.from, run.to, run.y, 0});
  int area = 0;
  for (int y = 0; y < plan.size().y; ++y) area += plan.count({0, plan.size().x, y, 0});
  const double length = std::ranges::max(widthsOf(runs_));
  return 5 * size_.z > 3 * sizes_.local && kSlenderest * area < length * length;
}

bool Thing::leans() const {
  return std::ranges::any_of(runs_, [this](const BitRun& run) { return others_.countBeside(run) > 0; });
}

bool Thing::stands() const {
  return std::ranges::any_of(runs_, [this](const BitRun& run) {
    return run.z == kSurround && others_.count({run.from, run.to, run.y, run.z - 1}) > 0;
  });
}

// Steps carry their landing, and a pier its lintel.
bool Thing::carries() const {
  return std::ranges::any_of(runs_, [this](const BitRun& run) {
    return run.z == kSurround + size_.z - 1 && others_.count({run.from, run.to, run.y, run.z + 1}) > 0;
  });
}

bool Thing::isUnderSlab() const {
  const Int3 size = others_.size();
  int covered = 0;
  for (int y = 0; y < size.y; ++y) covered += others_.count({0, size.x, y, kSurround + size_.z});
  return 4 * covered >= 3 * size.x * size.y;
}

// Whether, in one slice, it has air on two sides with no way round.
bool Thing::partsAirAt(int z) const {
  const VoxelBounds slice{{0, 0, z}, {own_.size().x - 1, own_.size().y - 1, z}};
  const BitVolume own = own_.cut(slice);
  BitVolume plan = others_.cut(slice);
  plan.add(own);
  plan.invert();
  const Regions air(plan);
  int sides = 0;
  for (int region = 0; region < air.count(); ++region) {
    sides += reachesRim(air.bounds(region), plan.size()) && touchesAny(air.runs(region), own);
  }
  return sides > 1;
}

bool Thing::joinsNoAir(BitVolume islands) const {
  BitVolume empty = others_;
  empty.invert();
  empty.remove(own_);
  islands.remove(own_);

  const Regions air(empty);
  int volumes = 0;
  for (int region = 0; region < air.count(); ++region) {
    if (!touchesAny(air.runs(region), own_)) continue;
    const VoxelBounds& bounds = air.bounds(region);
    if (reachesRim(bounds, empty.size()) || bounds.low.z == 0 || bounds.high.z == empty.size().z - 1) {
      ++volumes;
      continue;
    }
    const Int3 size = bounds.size();
    if (std::min({size.x, size.y, size.z}) >= sizes_.local) return false;
    if (touchesAny(air.runs(region), islands)) return false;
  }
  return volumes == 1;
}

}  // namespace earshot
