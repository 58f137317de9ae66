// The processor finds which bricks each triangle touches; the device finds the voxels within them.
#pragma once

#include <vector>

#include "baker/level/voxelize/binned_level.h"

namespace earshot {

/// A slab is 8 by 8 by 64 bricks of one column.
constexpr int kBricksInSlab = 4096;
constexpr int kSlabBrickBits = 12;

/// The shader's 64-bit integers hold the plane of a triangle up to this many lattice steps across: 3.3 km at
/// 0.1 m. A larger one is left to the native rasterizer.
constexpr int64_t kWidestDeviceTriangle = int64_t{1} << 25;

/// Three corners, in lattice steps from the slab's lowest corner.
using DeviceTriangle = std::array<Int3, 3>;

/// One invocation of the shader.
struct DeviceItem {
  uint32_t triangleAndBrick;  ///< The triangle's index, then kSlabBrickBits of the brick's place in the slab.
  uint32_t slot;              ///< Which output brick it adds to.
};

/// Triangles of one surface in one slab. No list is longer than `items`.
struct SlabPlan {
  Surface surface;
  std::vector<DeviceTriangle> triangles;
  std::vector<DeviceItem> items;
  std::vector<int32_t> places;  ///< For each slot, rising.
};

struct ColumnPlan {
  std::vector<SlabPlan> slabs;    ///< By surface, then upwards. A crowded slab comes in several parts.
  std::vector<uint32_t> tooWide;  ///< Sorted by surface.
};

/// No slab gets more than `mostItems`, which is at least kBricksInSlab.
std::vector<ColumnPlan> planColumns(const BinnedLevel& level, std::span<const ColumnBin> bins,
                                    size_t mostItems);

}  // namespace earshot
