#include <algorithm>

#include <fmt/core.h>

#include "baker/level/voxelize/batch.h"

namespace earshot {
namespace {

PhysicalDevice chooseDevice(const VulkanInstance& instance, std::optional<size_t> wanted) {
  std::vector<PhysicalDevice> devices = instance.devices();
  const std::optional<size_t> index = wanted ? wanted : bestDevice(infosOf(devices));
  if (!index) throw VulkanError("Vulkan has no device that can bake");
  if (*index >= devices.size()) {
    throw VulkanError(fmt::format("there is no Vulkan device {}; `earshot devices` lists them", *index));
  }
  const DeviceInfo& info = devices[*index].info;
  if (!info.lacks.empty())
    throw VulkanError(fmt::format("the Vulkan device {} lacks {}", info.name, info.lacks));
  return std::move(devices[*index]);
}

size_t batchCapacity(const VkPhysicalDeviceLimits& limits, size_t wanted) {
  return std::min({std::max<size_t>(wanted, kBricksInSlab), size_t{1} << (32 - kSlabBrickBits),
                   limits.maxStorageBufferRange / sizeof(Brick),
                   size_t{limits.maxComputeWorkGroupCount[0]} * VoxelizePipeline::kGroupSize});
}

void addSlabToColumn(const SlabPlan& slab, std::span<const Brick> bricks, VoxelColumn& column) {
  VoxelLayer layer{slab.surface};
  layer.bricks.reserve(bricks.size());
  for (size_t i = 0; i < bricks.size(); ++i) {
    // Each was planned because a triangle touches it.
    if (bricks[i] == Brick{}) throw VulkanError("the Vulkan device gave a wrong result");
    layer.bricks.push_back({slab.places[i], bricks[i]});
  }
  addLayer(column, std::move(layer));
}

/// Two batches take turns, so that the device works on one while the other is read and filled.
class VulkanVoxelizer final : public Voxelizer {
 public:
  explicit VulkanVoxelizer(const VulkanOptions& options)
      : instance_(options.validation),
        device_(chooseDevice(instance_, options.device)),
        pipeline_(device_.handle()),
        capacity_(batchCapacity(device_.physical().limits, options.itemsPerBatch)),
        turns_{{{{device_, pipeline_, capacity_}}, {{device_, pipeline_, capacity_}}}} {
    proveDevice();
  }

  const DeviceInfo& info() const { return device_.physical().info; }

 private:
  struct Turn {
    DeviceBatch batch;
    std::vector<std::pair<const SlabPlan*, VoxelColumn*>> slabs;

    void collect() {
      std::span<const Brick> bricks = batch.finish();
      for (const auto& [slab, column] : std::exchange(slabs, {})) {
        addSlabToColumn(*slab, bricks.first(slab->places.size()), *column);
        bricks = bricks.subspan(slab->places.size());
      }
    }
  };

  /// One known voxel. Drivers finish compiling at the first dispatch, so this is part of the set-up too.
  void proveDevice() {
    const Int3 point{1500, 2500, 3500};
    DeviceBatch& batch = turns_[0].batch;
    batch.add({{}, {{point, point, point}}, {{0, 0}}, {0}});
    batch.submit();
    if (batch.finish()[0] != Brick{0, 0, 0, 1 << 17})
      throw VulkanError("the Vulkan device gave a wrong result");
  }

  std::vector<VoxelColumn> rasterize(const BinnedLevel& level, std::span<const ColumnBin> bins) override {
    if (std::exchange(failed_, true)) throw VulkanError("the Vulkan device failed earlier");
    const std::vector<ColumnPlan> plans = planColumns(level, bins, capacity_);
    std::vector<ColumnBin> tooWide;
    for (size_t i = 0; i < bins.size(); ++i) tooWide.push_back({bins[i].at, plans[i].tooWide});
    std::vector<VoxelColumn> columns = NativeVoxelizer().voxelize(level, tooWide);

    Turn *filling = &turns_[0], *working = &turns_[1];
    for (size_t i = 0; i < plans.size(); ++i) {
      for (const SlabPlan& slab : plans[i].slabs) {
        if (!filling->batch.hasRoomFor(slab)) {
          filling->batch.submit();
          std::swap(filling, working);
          filling->collect();
        }
        filling->batch.add(slab);
        filling->slabs.emplace_back(&slab, &columns[i]);
      }
    }
    filling->batch.submit();
    working->collect();
    filling->collect();
    failed_ = false;
    return columns;
  }

  VulkanInstance instance_;
  ComputeDevice device_;
  VoxelizePipeline pipeline_;
  size_t capacity_;
  std::array<Turn, 2> turns_;
  bool failed_ = false;  ///< Stays set if an exception leaves batches half done.
};

}  // namespace

OpenedDevice openDevice(const VulkanOptions& options) {
  auto voxelizer = std::make_unique<VulkanVoxelizer>(options);
  return {voxelizer->info(), std::move(voxelizer)};
}

}  // namespace earshot
