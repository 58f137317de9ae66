#include "baker/classify/classify.h"

#include <map>

#include "baker/classify/bricks.h"
#include "baker/classify/islands.h"
#include "baker/classify/thing.h"

namespace earshot {
namespace {

/// Adds the part of a run that lies in the column at `at`.
void addRunToBricks(const BitRun& run, Int3 offset, Int2 at, std::map<int32_t, Brick>& bricks) {
  const int32_t y = run.y + offset.y, z = run.z + offset.z;
  if (y >> kTileShift != at.y) return;
  const int32_t end = std::min(run.to + offset.x, (at.x + 1) * kTileSize);
  for (int32_t x = std::max(run.from + offset.x, at.x * kTileSize); x < end; x = (x | 7) + 1) {
    const uint64_t cells = (uint64_t{1} << std::min(end - x, kBrickSize - (x & 7))) - 1;
    bricks[PlacedBrick::placeOf(Int3{x, y, z} >> kBrickShift)][z & 7] |= cells << (8 * (y & 7) + (x & 7));
  }
}

BrickList judgeLocalVoxels(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours,
                           std::span<const VoxelBounds> movers, const LevelInfo& level,
                           const LocalSizes& sizes) {
  // Scratch space: taking it anew for each column would cost more than the work.
  thread_local ColumnWindow window;
  thread_local IslandFinder finder;
  thread_local Regions things;
  const int margin = sizes.margin();
  window.fill(column, neighbours, level, margin);
  const BitVolume& islands = finder.find(window, sizes);
  things.find(islands);

  const VoxelBounds centre{{margin, margin, 0}, {margin + kTileSize - 1, margin + kTileSize - 1, INT32_MAX}};
  std::map<int32_t, Brick> local;
  for (int index = 0; index < things.count(); ++index) {
    VoxelBounds box = things.bounds(index);
    if (!box.meets(centre) || std::max(box.size().x, box.size().y) > sizes.longest()) continue;
    box.low.z = window.bottomOf(box.low.z);
    box.high.z = window.bottomOf(box.high.z + 1) - 1;
    box = box.grown(LocalSizes::kSurround);
    // The air round a thing by a door may be two volumes once the door is shut.
    const VoxelBounds inLevel = VoxelBounds{box.low + window.corner(), box.high + window.corner()}.grown(1);
    if (std::ranges::any_of(movers, [&](const VoxelBounds& mover) { return mover.meets(inLevel); })) continue;

    const Thing thing(window, things.runs(index), box, sizes);
    if (!thing.hasLocalShape() || !thing.joinsNoAir(window.unfold(islands, box))) continue;
    for (const BitRun& run : thing.runs()) addRunToBricks(run, box.low + window.corner(), column.at, local);
  }
  BrickList bricks;
  for (const auto& [place, voxels] : local) bricks.push_back({place, voxels});
  return bricks;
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
    local = unionOf(local, judgeLocalVoxels(column, neighbours, movers, level, sizes));
  }
  return {column.at, disjointLayers(column, local)};
}

}  // namespace earshot
