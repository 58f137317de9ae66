#pragma once

#include "formats/level_info.h"
#include "runtime/level/air/air_mapper.h"
#include "runtime/level/tile/tile.h"

namespace earshot {

/// Builds tiles in two steps, as a tile's gates depend on its neighbours' voxels. It keeps its scratch space.
class TileBuilder {
 public:
  TileBuilder(const LevelInfo& level, Memory* memory);

  /// Collects voxels for the next storeVoxels().
  void add(int place, Surface surface, const Brick& voxels);
  void storeVoxels(Tile& tile);
  /// Forgets what was collected.
  void reset();

  void mapAir(Tile& tile, const ByFace<FaceSpot>& gates);

  /// The gates on the face between `tile` and `beyond`. The result lasts until the next call.
  std::span<const FaceSpot> gatesBetween(const Tile& tile, int face, const Tile& beyond);

 private:
  uint16_t intern(const Brick& brick);
  void merge(uint16_t& into, uint16_t brick);

  const LevelInfo& level_;
  Vector<Brick> bricks_;
  Vector<uint16_t> recent_;  ///< By hash, the last brick that had it.
  Vector<SurfacePatch> patches_;
  Vector<FaceSpot> gates_;
  AirMapper mapper_;
};

/// Makes `tile` the one that stands for empty space.
void buildOpenAir(Tile& tile);

}  // namespace earshot
