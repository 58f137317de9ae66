#include "baker/level/voxelize/device_voxelizer.h"

#include <algorithm>
#include <utility>

namespace earshot {
namespace {

size_t batchCapacity(ComputeLimits limits, size_t wanted) {
  constexpr size_t kTrianglesThatAnItemCanName = size_t{1} << (32 - kSlabBrickBits);
  return std::min({std::max<size_t>(wanted, kBricksInSlab), kTrianglesThatAnItemCanName,
                   limits.bufferBytes / sizeof(Brick), limits.invocations});
}

/// One known voxel. Drivers finish compiling at the first run, so this is part of the set-up too.
void proveDevice(BrickBatch& batch) {
  const Int3 inVoxel123{1500, 2500, 3500};
  const SlabPlan slab{{}, {{inVoxel123, inVoxel123, inVoxel123}}, {{0, 0}}, {0}};
  VoxelColumn column;
  batch.add(slab, column);
  batch.submit();
  batch.collect();
  if (column.layers[0].bricks[0].voxels != Brick{0, 0, 0, 1 << (1 + 2 * kBrickSize)})
    throw DeviceError("the Vulkan device gave a wrong result");
}

}  // namespace

DeviceVoxelizer::DeviceVoxelizer(ComputeDevice& device, size_t itemsPerBatch)
    : capacity_(batchCapacity(device.limits(), itemsPerBatch)),
      first_(device, capacity_),
      second_(device, capacity_) {
  proveDevice(first_);
}

std::vector<VoxelColumn> DeviceVoxelizer::rasterize(const BinnedLevel& level,
                                                    std::span<const ColumnBin> bins) {
  if (std::exchange(failed_, true)) throw DeviceError("the Vulkan device failed earlier");
  const std::vector<ColumnPlan> plans = planColumns(level, bins, capacity_);
  std::vector<ColumnBin> tooWide;
  for (size_t i = 0; i < bins.size(); ++i) tooWide.push_back({bins[i].at, plans[i].tooWide});
  std::vector<VoxelColumn> columns = NativeVoxelizer().voxelize(level, tooWide);

  BrickBatch *filling = &first_, *working = &second_;
  for (size_t i = 0; i < plans.size(); ++i) {
    for (const SlabPlan& slab : plans[i].slabs) {
      if (!filling->hasRoomFor(slab)) {
        filling->submit();
        std::swap(filling, working);
        filling->collect();
      }
      filling->add(slab, columns[i]);
    }
  }
  filling->submit();
  working->collect();
  filling->collect();
  failed_ = false;
  return columns;
}

}  // namespace earshot
