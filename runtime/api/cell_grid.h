#pragma once

#include "earshot/level.h"
#include "runtime/level/scene/scene.h"

namespace earshot {

/// Reads a level into a caller's dense grid. Everything here throws Failure.
class CellGrid {
 public:
  explicit CellGrid(const EarshotGrid& grid);

  /// The finest voxels that it covers.
  CellBox voxels() const;

  void readVoxels(const LevelView& view, uint8_t* cells, uint16_t* materials, size_t capacity) const;
  void readMap(const Scene& scene, const LevelView& view, size_t storey, uint8_t* cells,
               size_t capacity) const;

 private:
  size_t requireRoom(const uint8_t* cells, size_t capacity, int layers) const;
  size_t indexOf(Int3 cell) const;
  CellBox cellsOfTile(Int3 tile) const;
  void readTile(const Tile& tile, Int3 at, const LevelInfo& level, uint8_t* cells, uint16_t* materials) const;

  CellBox box_;
  Int3 count_;
  int shift_;
};

EarshotGrid gridAround(Vec3 centre, double reach, uint32_t shift, double voxelSize);

}  // namespace earshot
