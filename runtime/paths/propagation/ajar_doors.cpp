#include "runtime/paths/propagation/ajar_doors.h"

namespace earshot {

bool AjarDoors::shutThoseOn(const World& world, std::span<const Vec3> route) {
  if (!world.hasAjarThings()) return false;
  const size_t before = count_;
  for (size_t known = SIZE_MAX; std::exchange(known, count_) != count_;) {
    for (const MovingThing& thing : world.things()) {
      if (!thing.isAjar()) continue;
      const CellBox tiles = tilesAround(thing.state.voxels);
      bool isShut = false, sharesATile = false;
      for (const CellBox& shut : std::span(tiles_).first(count_)) {
        isShut |= shut.low == tiles.low && shut.high == tiles.high;
        sharesATile |= shut.meets(tiles);
      }
      if (isShut || !(sharesATile || thing.isCrossedBy(route, world.scene().level().voxelSize))) continue;
      if (count_ == tiles_.size()) return false;
      tiles_[count_++] = tiles;
    }
  }
  return count_ > before;
}

}  // namespace earshot
