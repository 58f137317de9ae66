#include "baker/level/classify/classify.h"

#include "baker/base/support/parallel.h"
#include "baker/level/classify/judge.h"

namespace earshot {
namespace {

/// Gives each voxel its last material. It is local if `local` says so, which must be within the column.
Vector<VoxelLayer> disjointLayers(const VoxelColumn& column, const BrickList& local) {
  Vector<VoxelLayer> layers;
  BrickList taken;
  for (size_t left = column.layers.size(); left > 0;) {
    const uint16_t material = column.layers[left - 1].surface.material;
    BrickList all;
    for (; left > 0 && column.layers[left - 1].surface.material == material; --left) {
      all = unionOf(all, column.layers[left - 1].bricks);
    }
    BrickList own = differenceOf(std::move(all), taken);
    if (left > 0) taken = unionOf(taken, own);
    layers.push_back({{material, Occluder::kLocal}, intersectionOf(own, local)});
    layers.push_back({{material, Occluder::kGlobal}, differenceOf(std::move(own), local)});
  }
  std::erase_if(layers, [](const VoxelLayer& layer) { return layer.bricks.empty(); });
  std::ranges::reverse(layers);
  return layers;
}

}  // namespace

int classifyReach(double localSize, double voxelSize) {
  const LocalSizes sizes(localSize, voxelSize);
  return sizes.local == 0 ? 0 : (sizes.margin() + kTileSize - 1) / kTileSize;
}

VoxelColumn classifyColumn(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours,
                           std::span<const VoxelBounds> movers, const LevelInfo& level, double localSize) {
  // Where a thing that the designer made local cuts into a wall, the wall stays whole.
  BrickList local = bricksWhere(column, [](Surface surface) { return surface.occluder == Occluder::kLocal; });
  if (!local.empty()) local = differenceOf(std::move(local), blockingBricks(column, level));

  const LocalSizes sizes(localSize, level.voxelSize);
  const bool anyJudged = std::ranges::any_of(column.layers, [&level](const VoxelLayer& layer) {
    return layer.surface.occluder == Occluder::kJudged && level.blocks(layer.surface);
  });
  if (sizes.local > 0 && anyJudged) {
    // Taking the scratch space anew for each column would cost more than the work.
    const std::shared_ptr<Judge> judge = loopScratch<Judge>();
    local = unionOf(local, judge->localVoxels(column, neighbours, movers, level, sizes));
  }
  return {column.at, disjointLayers(column, local)};
}

}  // namespace earshot
