#include "runtime/level/tile/tile.h"

namespace earshot {

std::optional<Surface> Tile::surfaceAt(Int3 voxel) const {
  const int place = brickPlaceOf(voxel);
  std::optional<Surface> found;
  auto patch = std::ranges::lower_bound(patches, place, {}, &SurfacePatch::place);
  for (; patch != patches.end() && patch->place == place; ++patch) {
    // Only a mover shares voxels with something else. The rule is the baker's: the later material wins.
    if (hasVoxel(bricks[patch->brick], voxel) && (!found || *found < patch->surface)) found = patch->surface;
  }
  return found;
}

void Tile::addToFace(FaceMask& mask, int face) const {
  if (!hasBlocking) return;
  for (uint8_t row = 0; row < kTileSize; row += kBrickSize) {
    for (uint8_t bit = 0; bit < kTileSize; bit += kBrickSize) {
      const int place = brickPlaceOf(voxelAtSpot(face, {row, bit}));
      if (blocking[place] != 0) addBrickToFace(mask, face, brickAtPlace(place), blockingAt(place));
    }
  }
}

}  // namespace earshot
