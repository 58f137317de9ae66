#include "baker/reverb/voxel_faces.h"

#include <bit>

namespace earshot {
namespace {

/// Bit 8·v + u of the result is the voxel at `depth` along the axis, with u and v along the next two.
uint64_t sliceOfBrick(const Brick& brick, int axis, int depth) {
  uint64_t slice = 0;
  for (int bit = 0; bit < 64; ++bit) {
    Int3 voxel;
    voxel[axis] = depth;
    voxel[(axis + 1) % 3] = bit % 8;
    voxel[(axis + 2) % 3] = bit / 8;
    slice |= uint64_t{hasVoxel(brick, voxel)} << bit;
  }
  return slice;
}

/// The slice just beyond a brick. Beyond the column there is none, so its solids are closed at the border.
uint64_t sliceBeside(const VoxelLayer& layer, Int3 brick, int axis, int step) {
  brick[axis] += step;
  if (((brick.x | brick.y) & ~7) != 0) return 0;
  const int32_t place = PlacedBrick::placeOf(brick);
  const auto found = std::ranges::lower_bound(layer.bricks, place, {}, &PlacedBrick::place);
  if (found == layer.bricks.end() || found->place != place) return 0;
  return sliceOfBrick(found->voxels, axis, step > 0 ? 0 : kBrickSize - 1);
}

void addRectangles(uint64_t faces, Int3 corner, int axis, std::vector<SnappedTriangle>& triangles) {
  while (faces != 0) {
    const int first = std::countr_zero(faces), u = first % 8, v = first / 8;
    const int width = std::min(std::countr_one(faces >> first), 8 - u);
    int height = 0;
    for (uint64_t run = ((uint64_t{1} << width) - 1) << first; run != 0 && (faces & run) == run; run <<= 8) {
      faces &= ~run;
      ++height;
    }
    const auto at = [&](int along, int across) {
      Int3 voxel = corner;
      voxel[(axis + 1) % 3] += u + along;
      voxel[(axis + 2) % 3] += v + across;
      return voxel.as<int64_t>() * (1 << kLatticeShift);
    };
    triangles.push_back({at(0, 0), at(width, 0), at(width, height)});
    triangles.push_back({at(0, 0), at(width, height), at(0, height)});
  }
}

}  // namespace

std::vector<SnappedTriangle> facesOfVoxels(Int2 column, const VoxelLayer& layer) {
  std::vector<SnappedTriangle> triangles;
  for (const PlacedBrick& brick : layer.bricks) {
    for (int axis = 0; axis < 3; ++axis) {
      Int3 corner = brick.position() * kBrickSize + Int3{column.x, column.y, 0} * kTileSize;
      uint64_t before = sliceBeside(layer, brick.position(), axis, -1);
      for (int depth = 0; depth < kBrickSize; ++depth, ++corner[axis]) {
        const uint64_t slice = sliceOfBrick(brick.voxels, axis, depth);
        addRectangles(depth == 0 ? slice & ~before : slice ^ before, corner, axis, triangles);
        before = slice;
      }
      addRectangles(before & ~sliceBeside(layer, brick.position(), axis, 1), corner, axis, triangles);
    }
  }
  return triangles;
}

}  // namespace earshot
