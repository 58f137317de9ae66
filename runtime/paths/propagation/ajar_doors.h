#pragma once

#include "runtime/level/world/world.h"

namespace earshot {

/// Searches go by length, so a door that is barely open would hide a longer and louder way round it. This
/// lists the doors ajar that routes have crossed, so that the search can be made again with them shut.
class AjarDoors {
 public:
  void clear() { count_ = 0; }
  /// Doors that share a tile are shut together. False if there is none to shut, or no room for them all.
  bool shutThoseOn(const World& world, std::span<const Vec3> route);
  /// Shuts them in a view of the world, for as long as this lasts.
  void layOver(const World& world, LevelView& view) const {
    view.layOver(world.ajarShut(), std::span(tiles_).first(count_));
  }

 private:
  std::array<CellBox, 16> tiles_;  ///< Round each door.
  size_t count_ = 0;
};

}  // namespace earshot
