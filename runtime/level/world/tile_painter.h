#pragma once

#include "runtime/level/air/tile_builder.h"
#include "runtime/level/world/moving_thing.h"

namespace earshot {

/// Lays movers over a baked tile's voxels.
class TilePainter {
 public:
  TilePainter(double voxelSize, Memory* memory)
      : voxelSize_(voxelSize), painted_(kBricksPerTile, memory), baked_(memory) {}

  /// Hands `builder` the baked voxels less the holes, then the movers that touch the tile.
  void paint(Int3 at, const Tile& baked, std::span<const MovingThing> things, Ajar ajar,
             TileBuilder& builder);

 private:
  void rasterize(const MovingThing& thing, Int3 at);
  void cutHole(const MovingThing& hole, Int3 at, const Tile& baked);

  double voxelSize_;
  Vector<Brick> painted_;
  Vector<Brick> baked_;  ///< One for each of the baked tile's patches.
};

}  // namespace earshot
