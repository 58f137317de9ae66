#include "baker/level/link/link_air.h"

#include <map>

#include "runtime/level/tile/tile_face.h"

namespace earshot {
namespace {

/// By the height of the tile.
using SideMasks = std::map<int32_t, FaceMask>;

void addColumnToSide(SideMasks& masks, const VoxelColumn& column, int face, const LevelInfo& level) {
  const int edge = face % 2 ? kBrickSize - 1 : 0;
  for (const VoxelLayer& layer : column.layers) {
    if (!level.blocks(layer.surface)) continue;
    for (const PlacedBrick& brick : layer.bricks) {
      const Int3 at = brick.position();
      if (at[face / 2] != edge) continue;
      const auto mask = masks.find(at.z >> kBrickShift);
      if (mask != masks.end()) addBrickToFace(mask->second, face, at & 7, brick.voxels);
    }
  }
}

}  // namespace

Vector<Gate> linkAir(const VoxelColumn& column, const std::array<const VoxelColumn*, 4>& beside,
                     const LevelInfo& level) {
  SideMasks masks;
  for (const VoxelLayer& layer : column.layers) {
    for (const PlacedBrick& brick : layer.bricks) masks.try_emplace(brick.position().z >> kBrickShift);
  }
  Vector<Gate> gates;
  Vector<FaceSpot> spots;
  for (uint8_t side = 0; side < 4; ++side) {
    addColumnToSide(masks, column, side, level);
    if (beside[side]) addColumnToSide(masks, *beside[side], oppositeFace(side), level);
    for (auto& [height, mask] : masks) {
      findGates(mask, spots);
      for (const FaceSpot spot : spots) gates.push_back({height * kTileSize + spot.row, side, spot.bit});
      mask = {};
    }
  }
  std::ranges::sort(gates);
  return gates;
}

}  // namespace earshot
