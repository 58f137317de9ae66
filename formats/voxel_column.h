// The plain voxel values that pass from stage to stage and into the file.
//
// Voxels of the finest size are grouped in bricks of 8³ and tiles of 64³, on a grid anchored at the world's
// origin. A column is all the tiles above one another.
#pragma once

#include <array>

#include "formats/memory.h"
#include "formats/vec.h"

namespace earshot {

constexpr int kBrickShift = 3;
constexpr int kBrickSize = 1 << kBrickShift;
constexpr int kTileShift = 6;
constexpr int kTileSize = 1 << kTileShift;
/// No voxel's index exceeds this on any axis.
constexpr int32_t kMaxVoxelIndex = 1 << 25;

/// One word for each z; bit 8·y + x within it.
using Brick = std::array<uint64_t, kBrickSize>;

constexpr bool hasVoxel(const Brick& brick, Int3 voxel) {
  return (brick[voxel.z & 7] >> (8 * (voxel.y & 7) + (voxel.x & 7))) & 1;
}

struct PlacedBrick {
  /// 64·z + 8·y + x, in bricks: x and y within the column, z from the world's origin.
  int32_t place = 0;
  Brick voxels{};

  static constexpr int32_t placeOf(Int3 brick) { return brick.z * 64 + (brick.y & 7) * 8 + (brick.x & 7); }
  constexpr Int3 position() const { return {place & 7, (place >> 3) & 7, place >> 6}; }
  bool operator==(const PlacedBrick&) const = default;
};

/// Routes bend round global occluders; local ones only dull a path. Only the baker sees kJudged.
enum class Occluder : uint8_t { kGlobal, kLocal, kJudged };

struct Surface {
  uint16_t material = 0;  ///< Index into LevelInfo::materials.
  Occluder occluder = Occluder::kGlobal;

  auto operator<=>(const Surface&) const = default;
};

struct VoxelLayer {
  Surface surface;
  Vector<PlacedBrick> bricks;  ///< Sorted by place; none is empty.

  bool operator==(const VoxelLayer&) const = default;
};

/// Marks one connected patch of air on a side that two columns share.
struct Gate {
  int32_t z = 0;      ///< The voxel's height.
  uint8_t side = 0;   ///< 0 to 3: −x, +x, −y, +y.
  uint8_t along = 0;  ///< The voxel's y or x within the column.

  auto operator<=>(const Gate&) const = default;
};

constexpr size_t kMaxSheets = 48;
constexpr int kSheetNormalScale = 4096;
constexpr int kSheetOffsetScale = 128;

/// The plane of a large flat surface. Voxels alone cannot say on which side of a thin wall a point in one
/// lies. Its coordinates are voxels: x and y within the column, z from the world's origin.
struct Sheet {
  Int3 low, high;      ///< The voxels that it may touch, both included.
  Int3 normal;         ///< Of length kSheetNormalScale.
  int64_t offset = 0;  ///< Along the normal, in 1/kSheetOffsetScale of a voxel.

  /// How far a point lies in front of it.
  double heightOf(Vec3 point) const {
    return dot(point, normal.as<double>()) / kSheetNormalScale -
           static_cast<double>(offset) / kSheetOffsetScale;
  }

  auto operator<=>(const Sheet&) const = default;
};

struct VoxelColumn {
  Int2 at;                    ///< In tiles.
  Vector<VoxelLayer> layers;  ///< Sorted by surface; none is empty. Once classified, no two share a voxel.
  Vector<Gate> gates;         ///< Sorted. Filled by the link stage, like the sheets.
  Vector<Sheet> sheets;

  bool operator==(const VoxelColumn&) const = default;
};

}  // namespace earshot
