#include <gmock/gmock.h>

#include "baker/base/vulkan/handle.h"
#include "baker/level/voxelize/device_voxelizer.h"
#include "tests/baker_support/random_level.h"
#include "tests/baker_support/refusal.h"
#include "tests/baker_support/validated_device.h"
#include "tests/baker_support/voxelize_level.h"

namespace earshot {
namespace {

using testing::HasSubstr;

void expectTidyColumns(const std::vector<VoxelColumn>& columns) {
  for (const VoxelColumn& column : columns) {
    ASSERT_FALSE(column.layers.empty());
    EXPECT_EQ(std::ranges::adjacent_find(column.layers, std::greater_equal(), &VoxelLayer::surface),
              column.layers.end());
    for (const VoxelLayer& layer : column.layers) {
      ASSERT_FALSE(layer.bricks.empty());
      EXPECT_EQ(std::ranges::adjacent_find(layer.bricks, std::greater_equal(), &PlacedBrick::place),
                layer.bricks.end());
      EXPECT_EQ(std::ranges::count(layer.bricks, Brick{}, &PlacedBrick::voxels), 0);
    }
  }
}

class EachVoxelizer : public testing::TestWithParam<std::string> {
 protected:
  std::vector<VoxelColumn> voxelize(const Level& level, const Int2* only = nullptr) {
    const BinnedLevel binned(level, kExactVoxel);
    std::vector<ColumnBin> bins(binned.columns().begin(), binned.columns().end());
    if (only) std::erase_if(bins, [only](const ColumnBin& bin) { return bin.at != *only; });
    std::vector<VoxelColumn> columns = voxelizer_->voxelize(binned, bins);
    expectTidyColumns(columns);
    return columns;
  }

 private:
  std::unique_ptr<ComputeDevice> device_ = GetParam() == "vulkan" ? validatedDevice() : nullptr;
  std::unique_ptr<Voxelizer> voxelizer_ =
      device_ ? std::unique_ptr<Voxelizer>(std::make_unique<DeviceVoxelizer>(*device_))
              : std::make_unique<NativeVoxelizer>();
};

TEST_P(EachVoxelizer, EqualsBruteForceOnAwkwardTriangles) {
  for (uint64_t seed = 0; seed < 60; ++seed) {
    const Level level = randomLevel(seed, 12, seed % 2 ? Int3{} : Int3{-400000, 300000, -8});
    ASSERT_TRUE(cellsOfColumns(voxelize(level)) == cellsByBruteForce(level)) << "seed " << seed;
  }
}

TEST_P(EachVoxelizer, CoarseVoxelsAreTheUnionOfFineOnes) {
  const Level level = randomLevel(1, 40, {}, 1 << 17);
  const std::vector<VoxelColumn> columns = voxelize(level);
  for (int shift = 1; shift <= kTileShift; ++shift) {
    EXPECT_TRUE(cellsOfColumns(columns, shift) == cellsByBruteForce(level, shift)) << "shift " << shift;
  }
}

TEST_P(EachVoxelizer, EqualsBruteForceOnHugeFaces) {
  // The shader takes the first two; the last is too wide for it.
  for (const int64_t size : {int64_t{1} << 22, int64_t{1} << 24, (int64_t{1} << 24) + 9000}) {
    Level level;
    addTriangle(level, {{{-size, -size, -size + 77}, {size, -size / 3, size / 5}, {1234, size, size / 2}}});
    addTriangle(level, {{{-size, 30000, -size}, {size, 31000, -size}, {17, 9000, -size + 200000}}}, {1});
    const Int2 column{0, 0};
    const SurfaceCells expected = cellsByBruteForce(level, 0, &column);
    EXPECT_GT(expected.size(), 15000U);
    EXPECT_TRUE(cellsOfColumns(voxelize(level, &column)) == expected) << size;
  }
}

TEST_P(EachVoxelizer, LeavesNoHoleInALargeFloor) {
  constexpr int64_t kLow = 100, kHigh = (2048 << kLatticeShift) - 100;
  Level level;
  addTriangle(level, {{{kLow, kLow, 500}, {kHigh, kLow, 500}, {kHigh, kHigh, 500}}});
  addTriangle(level, {{{kLow, kLow, 500}, {kLow, kHigh, 500}, {kHigh, kHigh, 500}}});
  const std::vector<VoxelColumn> columns = voxelize(level);
  ASSERT_EQ(columns.size(), 32U * 32U);
  for (const VoxelColumn& column : columns) {
    ASSERT_EQ(std::ranges::count(column.layers[0].bricks, Brick{~uint64_t{0}}, &PlacedBrick::voxels), 64);
  }
}

TEST_P(EachVoxelizer, AddsWhatTheLevelBroughtAsVoxels) {
  Level level = randomLevel(3, 10);
  level.voxels = voxelizeLevel(randomLevel(4, 10, {1, 0, 0}), kExactVoxel);
  SurfaceCells expected = cellsByBruteForce(level);
  expected.merge(cellsOfColumns(level.voxels));
  EXPECT_TRUE(cellsOfColumns(voxelize(level)) == expected);
}

INSTANTIATE_TEST_SUITE_P(Devices, EachVoxelizer, testing::Values("native", "vulkan"),
                         [](const auto& each) { return each.param; });

TEST(VulkanVoxelizer, EqualsNativeWhenSlabsSpanSeveralBatches) {
  const std::unique_ptr<ComputeDevice> device = validatedDevice();
  DeviceVoxelizer vulkan(*device, 6000);
  for (const int64_t reach : {1 << 13, 1 << 16, 1 << 19}) {
    const Level level = randomLevel(reach, reach > 1 << 16 ? 200 : 20000, {}, reach);
    const BinnedLevel binned(level, kExactVoxel);
    EXPECT_TRUE(vulkan.voxelize(binned, binned.columns()) == voxelizeLevel(level, kExactVoxel)) << reach;
  }
}

TEST(VulkanVoxelizer, SaysThatItsDeviceWasLost) {
  const std::unique_ptr<ComputeDevice> device = validatedDevice();
  DeviceVoxelizer vulkan(*device);
  const Level level = randomLevel(1, 10);
  const BinnedLevel binned(level, kExactVoxel);
  const auto voxelize = [&] { vulkan.voxelize(binned, binned.columns()); };
  const PFN_vkWaitForFences real = vkWaitForFences;
  vkWaitForFences = [](VkDevice, uint32_t, const VkFence*, VkBool32, uint64_t) {
    return VK_ERROR_DEVICE_LOST;
  };
  EXPECT_THAT(refusalOf(voxelize), HasSubstr("the device was lost"));
  vkWaitForFences = real;
  EXPECT_THAT(refusalOf(voxelize), HasSubstr("failed earlier"));
}

TEST(VulkanVoxelizer, ValidationNoticesAMissingBarrier) {
  prepareVulkanEnvironment(0);
  std::string heard;
  const OpenedDevice device = openDevice({{}, [&](const std::string& message) { heard += message; }});
  const Level level = randomLevel(1, 10);
  const BinnedLevel binned(level, kExactVoxel);
  DeviceVoxelizer vulkan(*device.device);
  const PFN_vkCmdPipelineBarrier real = vkCmdPipelineBarrier;
  vkCmdPipelineBarrier = [](auto...) {};
  vulkan.voxelize(binned, binned.columns());
  vkCmdPipelineBarrier = real;
  EXPECT_THAT(heard, HasSubstr("SYNC-HAZARD"));
}

TEST(BinnedLevel, RefusesTooMuchSurfaceAtOnce) {
  Level level;
  level.inputs = {"sea.glb"};
  addTriangle(level, {{{0, 0, 0}, {int64_t{1} << 31, 0, 0}, {0, int64_t{1} << 31, 0}}});
  EXPECT_THAT(refusalOf([&] { BinnedLevel(level, kExactVoxel); }),
              testing::AllOf(HasSubstr("sea.glb"), HasSubstr("`scale`")));
}

}  // namespace
}  // namespace earshot
