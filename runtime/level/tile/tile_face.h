// The faces of a tile, and the gates on them.
//
// Air that crosses a face falls into connected patches, and a gate marks one voxel of each. Two tiles that
// know their gates can be mapped apart, streamed apart and changed apart, and still join up exactly.
#pragma once

#include "formats/voxel_column.h"

namespace earshot {

/// Faces are numbered 2·axis + (1 on the high side).
constexpr int kFaceCount = 6;
constexpr int kBottomFace = 4;
constexpr int kTopFace = 5;

constexpr int oppositeFace(int face) { return face ^ 1; }

constexpr Int3 acrossFace(Int3 tile, int face) {
  tile[face / 2] += face % 2 ? 1 : -1;
  return tile;
}

/// Solid voxels on a face. Rows go by z and bits by x or y; on the top and bottom, rows go by y.
using FaceMask = std::array<uint64_t, kTileSize>;

struct FaceSpot {
  uint8_t row = 0, bit = 0;

  auto operator<=>(const FaceSpot&) const = default;
};

/// The voxel of the tile that lies at a spot on one of its faces.
constexpr Int3 voxelAtSpot(int face, FaceSpot spot) {
  const int depth = face % 2 ? kTileSize - 1 : 0;
  if (face / 2 == 0) return {depth, spot.bit, spot.row};
  return face / 2 == 1 ? Int3{spot.bit, depth, spot.row} : Int3{spot.bit, spot.row, depth};
}

/// Adds what a brick has on `face`, if it lies there. `at` is its place in the tile, from 0 to 7 on each
/// axis.
void addBrickToFace(FaceMask& mask, int face, Int3 at, const Brick& brick);

/// Sets `gates` to one spot in each patch of air, as far from solids as may be, in sorted order.
/// `solid` holds the voxels on both sides of the face.
void findGates(const FaceMask& solid, Vector<FaceSpot>& gates);

}  // namespace earshot
