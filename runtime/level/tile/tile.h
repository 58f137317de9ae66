#pragma once

#include <optional>

#include "runtime/level/tile/air_map.h"

namespace earshot {

constexpr int kBricksPerTile = 512;

/// 64·z + 8·y + x of the brick that holds a voxel, within the voxel's tile.
constexpr int brickPlaceOf(Int3 voxel) {
  return (voxel.z & 0x38) << 3 | (voxel.y & 0x38) | (voxel.x & 0x38) >> 3;
}
constexpr Int3 brickAtPlace(int place) { return {place & 7, (place >> 3) & 7, place >> 6}; }

/// The voxels that one surface has in one brick of a tile.
struct SurfacePatch {
  uint16_t place = 0;
  uint16_t brick = 0;  ///< Index into Tile::bricks.
  Surface surface;
};

/// 64³ voxels, ready for queries. It does not change once it is built.
struct Tile {
  explicit Tile(Memory* memory) : dulling(memory), bricks(memory), patches(memory), air(memory) {}

  /// By place, indices into `bricks`: the voxels that routes bend round.
  std::array<uint16_t, kBricksPerTile> blocking{};
  /// The same for the voxels that only dull a path. Empty if there are none.
  Vector<uint16_t> dulling;
  Vector<Brick> bricks;          ///< Shared where they repeat. The first is empty.
  Vector<SurfacePatch> patches;  ///< Sorted by place.
  AirMap air;
  bool hasBlocking = false;
  /// Stands for every tile that the level leaves empty. It lists no gates: any gate that faces it leads to
  /// it.
  bool isOpenAir = false;

  const Brick& blockingAt(int place) const { return bricks[blocking[place]]; }
  bool blocks(Int3 voxel) const { return hasVoxel(blockingAt(brickPlaceOf(voxel)), voxel); }

  /// Nothing for air.
  std::optional<Surface> surfaceAt(Int3 voxel) const;

  /// Adds the blocking voxels on one face.
  void addToFace(FaceMask& mask, int face) const;
};

}  // namespace earshot
