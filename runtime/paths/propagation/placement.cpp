#include "runtime/paths/propagation/placement.h"

#include <limits>

#include "runtime/paths/propagation/prop_hollow.h"

namespace earshot {
namespace {

/// In voxels. A face on the grid fills two.
constexpr int kPlacementReach = 2;
/// These count as so many voxels of distance. Things stand on floors more often than they hang under
/// ceilings, and nothing is inside a wall's hollow on purpose.
constexpr double kDownwardPenalty = 1.1;
/// With no plane to say otherwise, the surface is taken for ground, and any air above it wins.
constexpr double kUndergroundPenalty = 8;
/// Between half of this and all of it, for air that is thinner than so many voxels. Guesses that were not
/// tuned.
constexpr double kCrampedPenalty = 4;
constexpr int kRoomyClearance = 8;
/// More than a whole voxel downward, but less than being cramped: a point that has sunk into a wall comes out
/// of it again.
constexpr double kThroughASheetPenalty = 2.15;
/// In voxels. A point this close to a plane is on it; feet sink further into floors.
constexpr double kOnAWall = 0.008, kOnAFloor = 0.15, kOnASlope = 0.6;
/// The upward part of a plane's normal: ground is up to 60 degrees steep, and a floor under 2.
constexpr double kSteepestGround = 0.5, kSteepestFloor = 0.9994;
/// In voxels. A smaller plane at a slant may be one facet of rough ground, which says nothing about the next.
constexpr int kLeastSlantedCeiling = 30;
/// For a look at each voxel within reach: an estimate.
constexpr uint64_t kTicksPerPlacement = 150;
/// An engine's block lies in its housing.
constexpr int kMostNestedProps = 2;

/// The nearest point that is safely inside a voxel.
Vec3 insideVoxel(Vec3 point, Int3 voxel) {
  constexpr double kInset = 0.01;
  const Vec3 low = voxel.as<double>();
  return lowest(highest(point, low + Vec3{kInset, kInset, kInset}),
                low + Vec3{1 - kInset, 1 - kInset, 1 - kInset});
}

/// Whether an air voxel has a solid one above it, no higher than the surface round `home` may reach.
bool isUnderground(const LevelView& view, Int3 voxel, Int3 home) {
  while (++voxel.z <= home.z + 2 * kPlacementReach + 1) {
    if (view.blocks(voxel)) return true;
  }
  return false;
}

double crampedness(const LevelView& view, const Tile& tile, Int3 voxel) {
  view.spend(tile.air.boxes.size() / 8);
  const int clearance = tile.air.clearance[tile.air.boxes[tile.air.boxAt(voxel & (kTileSize - 1))].volume];
  return clearance >= kRoomyClearance ? 0 : 1 - 0.5 * clearance / kRoomyClearance;
}

/// The baked planes that pass through the voxels round a point, and that it lies clearly to one side of.
class NearbySheets {
 public:
  NearbySheets(const LevelView& view, Vec3 inVoxels) {
    const Int3 home = floorToInt(inVoxels), first{home.x & ~(kTileSize - 1), home.y & ~(kTileSize - 1), 0};
    corner_ = first.as<double>();
    const Column* column = view.column({home.x >> kTileShift, home.y >> kTileShift});
    if (!column) return;
    for (const Sheet& sheet : column->sheets()) {
      const Int3 outside = highest(sheet.low - (home - first), home - first - sheet.high);
      if (std::max({outside.x, outside.y, outside.z}) <= 1) meet(sheet, sheet.heightOf(inVoxels - corner_));
    }
    // On sloping ground, the planes of the facets round it pass above and below.
    if (isOnASlope_) {
      count_ = std::remove_if(near_.begin(), near_.begin() + count_,
                              [](const Side& side) { return upwardOf(*side.sheet) > kSteepestGround; }) -
               near_.begin();
    }
  }

  /// Whether a level floor or a ceiling is near, whose side of it the point is known to be on.
  bool knowUpFromDown() const { return knowsUpFromDown_ && !isOnASlope_; }

  bool lieBefore(Vec3 inVoxels) const {
    return std::any_of(near_.begin(), near_.begin() + count_, [&](const Side& side) {
      return side.sheet->heightOf(inVoxels - corner_) * side.height < 0;
    });
  }

 private:
  struct Side {
    const Sheet* sheet;
    double height;
  };

  static double upwardOf(const Sheet& sheet) { return std::abs(sheet.normal.z) / double{kSheetNormalScale}; }

  void meet(const Sheet& sheet, double height) {
    const double upward = upwardOf(sheet);
    const bool isSlope = upward > kSteepestGround && upward < kSteepestFloor;
    const bool isBelow = height * sheet.normal.z < 0;
    if (isSlope && std::abs(height) < (isBelow ? kOnASlope : kOnAFloor)) {
      isOnASlope_ = true;
      return;
    }
    const Int3 size = sheet.high - sheet.low;
    if (isSlope && std::max(size.x, size.y) < kLeastSlantedCeiling) return;
    knowsUpFromDown_ |=
        upward > kSteepestGround && std::abs(height) < kPlacementReach && (isBelow || !isSlope);
    if (std::abs(height) >= (upward > kSteepestGround ? kOnAFloor : kOnAWall))
      near_[count_++] = {&sheet, height};
  }

  bool isOnASlope_ = false, knowsUpFromDown_ = false;
  Vec3 corner_;
  std::array<Side, kMaxSheets> near_{};
  size_t count_ = 0;
};

Placement placeInNearestAir(const LevelView& view, Vec3 point) {
  const double size = view.level().voxelSize;
  const Vec3 inVoxels = point / size;
  const Int3 home = floorToInt(inVoxels);
  const MissWatch watch(view);
  if (!view.blocks(home)) return {Placement::kInAir, insideVoxel(inVoxels, home) * size};

  Placement best{Placement::kBuried, point};
  double bestCost = std::numeric_limits<double>::max();
  view.spend(kTicksPerPlacement);
  const NearbySheets sheets(view, inVoxels);
  constexpr int kSide = 2 * kPlacementReach + 1;
  for (int i = 0; i < kSide * kSide * kSide; ++i) {
    const Int3 step{i % kSide - kPlacementReach, i / kSide % kSide - kPlacementReach,
                    kPlacementReach - i / kSide / kSide};
    const Int3 voxel = home + step;
    const Tile* tile = view.tile(voxel >> kTileShift);
    if (watch.hasMissed()) return {Placement::kNotLoaded, point};
    if (tile->blocks(voxel)) continue;
    const Vec3 moved = insideVoxel(inVoxels, voxel);
    double cost = distance(moved, inVoxels);
    if (sheets.knowUpFromDown()) {
      cost += step.z < 0 ? kDownwardPenalty : 0;
    } else if (cost < bestCost && isUnderground(view, voxel, home)) {
      cost += kUndergroundPenalty;
    }
    if (cost < bestCost)
      cost +=
          kCrampedPenalty * crampedness(view, *tile, voxel) + kThroughASheetPenalty * sheets.lieBefore(moved);
    if (cost >= bestCost) continue;
    bestCost = cost;
    best = {Placement::kMoved, moved * size};
  }
  return best;
}

bool isFilled(const LevelView& view, Int3 voxel) {
  const Tile* tile = view.tile(voxel >> kTileShift);
  if (!tile || tile->blocks(voxel)) return true;
  return !tile->dulling.empty() && hasVoxel(tile->bricks[tile->dulling[brickPlaceOf(voxel)]], voxel);
}

/// What rests on a table, or on a bump of the ground that was judged local, is not behind it.
void liftOutOfLocalThing(const LevelView& view, Placement& placed) {
  const double size = view.level().voxelSize;
  Int3 voxel = floorToInt(placed.point / size);
  for (int rise = 0; rise <= kPlacementReach + 1; ++rise, ++voxel.z) {
    if (!isFilled(view, voxel)) {
      if (rise > 0) placed = {Placement::kMoved, insideVoxel(placed.point / size, voxel) * size};
      return;
    }
    if (view.blocks(voxel) && NearbySheets(view, placed.point / size).knowUpFromDown()) return;
  }
}

/// The voxels of a slope are a flight of steps, and a point that rests among them sees little. It is lifted
/// clear of them.
void liftOverSteps(const LevelView& view, Placement& placed) {
  constexpr int kStep = 2;
  const double size = view.level().voxelSize;
  const Int3 home = floorToInt(placed.point / size);
  const auto blocks = [&](int x, int y, int z) { return isFilled(view, home + Int3{x, y, z}); };
  if (!blocks(0, 0, -1) || blocks(0, 0, 1) || blocks(0, 0, kStep)) return;
  view.spend(20);
  for (int i = 0; i < 9; ++i) {
    const int x = i % 3 - 1, y = i / 3 - 1;
    for (const int away : {1, 3}) {
      if (!blocks(x * away, y * away, 0) || blocks(x * away, y * away, kStep + away / 2)) continue;
      placed = {Placement::kMoved, placed.point + Vec3{0, 0, kStep * size}};
      return;
    }
  }
}

}  // namespace

float PropBounds::depthOf(Vec3 inside, Vec3 toward) const {
  double share = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const double span = toward[axis] - inside[axis];
    if (span != 0) share = std::min(share, ((span > 0 ? high : low)[axis] - inside[axis]) / span);
  }
  return static_cast<float>(std::max(share, 0.0) * distance(inside, toward));
}

Placement placeInAir(const LevelView& view, Vec3 point) {
  const double size = view.level().voxelSize;
  const MissWatch watch(view);
  Placement placed = placeInNearestAir(view, point);
  for (int depth = 0; depth < kMostNestedProps && placed.kind <= Placement::kMoved; ++depth) {
    const std::optional<PropHollow> hollow = propAround(view, floorToInt(placed.point / size));
    if (!hollow) break;
    // The shell, and the corners of the routes that hug it.
    constexpr Int3 kShell{4, 4, 4};
    placed = {Placement::kMoved, insideVoxel(placed.point / size, hollow->exit) * size,
              PropBounds{(hollow->bounds.low - kShell).as<double>() * size,
                         (hollow->bounds.high + kShell + Int3{1, 1, 1}).as<double>() * size}};
  }
  if (placed.kind <= Placement::kMoved && !placed.prop) {
    liftOutOfLocalThing(view, placed);
    liftOverSteps(view, placed);
  }
  return watch.hasMissed() ? Placement{Placement::kNotLoaded, point} : placed;
}

}  // namespace earshot
