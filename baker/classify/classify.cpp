#include "baker/classify/classify.h"

#include "baker/classify/islands.h"
#include "baker/classify/regions.h"
#include "baker/classify/thing.h"

namespace earshot {
namespace {

BrickList judgeLocalVoxels(const ColumnWindow& window, std::span<const VoxelBounds> movers,
                           const LocalSizes& sizes) {
  const BitVolume islands = findIslands(window, sizes);
  const Regions things(islands);
  std::optional<BitVolume> local;
  for (int index = 0; index < things.count(); ++index) {
    const VoxelBounds& bounds = things.bounds(index);
    if (!bounds.meets(window.centre()) || std::max(bounds.size().x, bounds.size().y) > sizes.longest())
      continue;
    // The air round a thing by a door may be two volumes once the door is shut.
    const VoxelBounds surround = window.inLevel(bounds).grown(LocalSizes::kSurround + 1);
    if (std::ranges::any_of(movers, [&](const VoxelBounds& mover) { return mover.meets(surround); }))
      continue;

    const Thing thing(things.runs(index), bounds, window.solid(), sizes);
    if (!thing.hasLocalShape() || !thing.joinsNoAir(islands)) continue;
    if (!local) local.emplace(islands.size());
    for (const BitRun& run : things.runs(index)) local->set(run);
  }
  return local ? window.centreBricks(*local) : BrickList{};
}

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
    const BrickList own = differenceOf(all, taken);
    layers.push_back({{material, Occluder::kLocal}, intersectionOf(own, local)});
    layers.push_back({{material, Occluder::kGlobal}, differenceOf(own, local)});
    if (left > 0) taken = unionOf(taken, own);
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
  if (!local.empty()) local = differenceOf(local, blockingBricks(column, level));

  const LocalSizes sizes(localSize, level.voxelSize);
  const bool anyJudged = std::ranges::any_of(column.layers, [&level](const VoxelLayer& layer) {
    return layer.surface.occluder == Occluder::kJudged && level.blocks(layer.surface);
  });
  if (sizes.local > 0 && anyJudged) {
    const ColumnWindow window(column, neighbours, level, sizes.margin());
    local = unionOf(local, judgeLocalVoxels(window, movers, sizes));
  }
  return {column.at, disjointLayers(column, local)};
}

}  // namespace earshot
