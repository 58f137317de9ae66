#include "baker/input/import/voxel_layers.h"

#include <algorithm>

namespace earshot {
namespace {

Vector<PlacedBrick> unionOfBricks(const Vector<PlacedBrick>& a, const Vector<PlacedBrick>& b) {
  Vector<PlacedBrick> both;
  auto next = b.begin();
  for (PlacedBrick brick : a) {
    while (next != b.end() && next->place < brick.place) both.push_back(*next++);
    if (next != b.end() && next->place == brick.place) {
      for (int z = 0; z < kBrickSize; ++z) brick.voxels[z] |= next->voxels[z];
      ++next;
    }
    both.push_back(brick);
  }
  both.insert(both.end(), next, b.end());
  return both;
}

}  // namespace

void addLayer(VoxelColumn& column, VoxelLayer layer) {
  const auto same = std::ranges::lower_bound(column.layers, layer.surface, {}, &VoxelLayer::surface);
  if (same == column.layers.end() || same->surface != layer.surface) {
    column.layers.insert(same, std::move(layer));
  } else if (same->bricks.back().place < layer.bricks.front().place) {
    same->bricks.insert(same->bricks.end(), layer.bricks.begin(), layer.bricks.end());
  } else {
    same->bricks = unionOfBricks(same->bricks, layer.bricks);
  }
}

void mergeLayers(VoxelColumn& column, const VoxelColumn& extra) {
  for (const VoxelLayer& layer : extra.layers) addLayer(column, layer);
}

}  // namespace earshot
