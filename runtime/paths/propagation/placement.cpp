#include "runtime/paths/propagation/placement.h"

#include <limits>

namespace earshot {
namespace {

constexpr int kPlacementReach = 2;
/// These count as so many voxels of distance. Things stand on floors more often than they hang under
/// ceilings, and nothing is inside a wall's hollow on purpose.
constexpr double kDownwardPenalty = 1.1;
constexpr double kCrampedPenalty = 4;
constexpr int kRoomyClearance = 8;
/// More than a whole voxel downward, but less than being cramped: a point that has sunk into a wall comes out
/// of it again.
constexpr double kThroughASheetPenalty = 2.15;
/// In voxels. A point this close to a plane is on it; feet sink further into floors.
constexpr double kOnAWall = 0.008, kOnAFloor = 0.15;

/// The nearest point that is safely inside a voxel.
Vec3 insideVoxel(Vec3 point, Int3 voxel) {
  constexpr double kInset = 0.01;
  const Vec3 low = voxel.as<double>();
  return lowest(highest(point, low + Vec3{kInset, kInset, kInset}),
                low + Vec3{1 - kInset, 1 - kInset, 1 - kInset});
}

double crampedness(const Tile& tile, Int3 voxel) {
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
      const double height = sheet.heightOf(inVoxels - corner_);
      const bool isFloor = std::abs(sheet.normal.z) > kSheetNormalScale * 0.7;
      if (std::max({outside.x, outside.y, outside.z}) > 1 ||
          std::abs(height) < (isFloor ? kOnAFloor : kOnAWall))
        continue;
      near_[count_++] = {&sheet, height};
    }
  }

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

  Vec3 corner_;
  std::array<Side, kMaxSheets> near_{};
  size_t count_ = 0;
};

}  // namespace

Placement placeInAir(const LevelView& view, Vec3 point) {
  const double size = view.level().voxelSize;
  const Vec3 inVoxels = point / size;
  const Int3 home = floorToInt(inVoxels);
  const MissWatch watch(view);
  if (!view.blocks(home)) return {Placement::kInAir, insideVoxel(inVoxels, home) * size};

  Placement best{Placement::kBuried, point};
  double bestCost = std::numeric_limits<double>::max();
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
    double cost = distance(moved, inVoxels) + (step.z < 0 ? kDownwardPenalty : 0);
    if (cost < bestCost)
      cost += kCrampedPenalty * crampedness(*tile, voxel) + kThroughASheetPenalty * sheets.lieBefore(moved);
    if (cost >= bestCost) continue;
    bestCost = cost;
    best = {Placement::kMoved, moved * size};
  }
  return best;
}

}  // namespace earshot
