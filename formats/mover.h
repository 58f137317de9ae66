#pragma once

#include "formats/container.h"
#include "formats/level_info.h"

namespace earshot {

using TriangleCorners = std::array<Vec3, 3>;

constexpr size_t kMaxMoverTriangles = 65536;
/// Of those that its bounds, with a voxel to spare, touch.
constexpr size_t kMaxMoverTiles = 512;

/// A door or another named thing that the game may move. It is in no column: the runtime voxelizes it.
struct Mover {
  String name;
  Surface surface;                    ///< Global or local.
  Vector<TriangleCorners> triangles;  ///< Where the level has it, which for a door is shut.
};

/// The chunk's key is `index`.
Chunk encodeMover(const Mover& mover, int index);
Mover decodeMover(ByteSpan payload, const LevelInfo& level, Memory* memory);

}  // namespace earshot
