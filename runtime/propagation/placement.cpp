#include "runtime/propagation/placement.h"

#include <limits>

namespace earshot {
namespace {

constexpr int kPlacementReach = 2;
/// These count as so many voxels of distance. Things stand on floors more often than they hang under
/// ceilings, and nothing is inside a wall's hollow on purpose.
constexpr double kDownwardPenalty = 1.1;
constexpr double kCrampedPenalty = 2;
constexpr int kRoomyClearance = 8;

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

}  // namespace

Placement placeInAir(const LevelView& view, Vec3 point) {
  const double size = view.level().voxelSize;
  const Vec3 inVoxels = point / size;
  const Int3 home = floorToInt(inVoxels);
  if (!view.blocks(home)) return {Placement::kInAir, insideVoxel(inVoxels, home) * size};

  Placement best{Placement::kBuried, point};
  double bestCost = std::numeric_limits<double>::max();
  constexpr int kSide = 2 * kPlacementReach + 1;
  for (int i = 0; i < kSide * kSide * kSide; ++i) {
    const Int3 step{i % kSide - kPlacementReach, i / kSide % kSide - kPlacementReach,
                    kPlacementReach - i / kSide / kSide};
    const Int3 voxel = home + step;
    const Tile* tile = view.tile(voxel >> kTileShift);
    if (!tile) return {Placement::kNotLoaded, point};
    if (tile->blocks(voxel)) continue;
    const Vec3 moved = insideVoxel(inVoxels, voxel);
    double cost = distance(moved, inVoxels) + (step.z < 0 ? kDownwardPenalty : 0);
    if (cost < bestCost) cost += kCrampedPenalty * crampedness(*tile, voxel);
    if (cost >= bestCost) continue;
    bestCost = cost;
    best = {Placement::kMoved, moved * size};
  }
  return best;
}

}  // namespace earshot
