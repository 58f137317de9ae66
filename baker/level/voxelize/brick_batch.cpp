#include "baker/level/voxelize/brick_batch.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "baker/input/import/voxel_layers.h"

namespace earshot {
namespace {

enum VoxelizeBinding { kTriangleBinding, kItemBinding, kBrickBinding };

void addSlabToColumn(const SlabPlan& slab, std::span<const Brick> bricks, VoxelColumn& column) {
  VoxelLayer layer{slab.surface};
  layer.bricks.reserve(bricks.size());
  for (size_t i = 0; i < bricks.size(); ++i) {
    // Each was planned because a triangle touches it.
    if (bricks[i] == Brick{}) throw DeviceError("the Vulkan device gave a wrong result");
    layer.bricks.push_back({slab.places[i], bricks[i]});
  }
  addLayer(column, std::move(layer));
}

}  // namespace

BrickBatch::BrickBatch(ComputeDevice& device, size_t capacity)
    : capacity_(capacity),
      job_(device.makeJob("voxelize",
                          std::array{BufferSpec{BufferSpec::kInput, capacity * sizeof(DeviceTriangle)},
                                     BufferSpec{BufferSpec::kInput, capacity * sizeof(DeviceItem)},
                                     BufferSpec{BufferSpec::kOutput, capacity * sizeof(Brick)}})) {}

void BrickBatch::add(const SlabPlan& slab, VoxelColumn& column) {
  assert(hasRoomFor(slab));
  assert(slab.triangles.size() <= slab.items.size() && slab.places.size() <= slab.items.size());
  std::ranges::copy(slab.triangles, job_->buffer<DeviceTriangle>(kTriangleBinding).begin() + triangleCount_);
  const std::span<DeviceItem> items = job_->buffer<DeviceItem>(kItemBinding);
  for (const DeviceItem item : slab.items)
    items[itemCount_++] = {(triangleCount_ << kSlabBrickBits) + item.triangleAndBrick,
                           brickCount_ + item.slot};
  triangleCount_ += slab.triangles.size();
  brickCount_ += slab.places.size();
  slabs_.emplace_back(&slab, &column);
}

void BrickBatch::submit() {
  const std::array used{triangleCount_ * sizeof(DeviceTriangle), itemCount_ * sizeof(DeviceItem),
                        brickCount_ * sizeof(Brick)};
  job_->start(itemCount_, used, {&itemCount_, 1});
}

void BrickBatch::collect() {
  job_->finish();
  triangleCount_ = itemCount_ = brickCount_ = 0;
  std::span<const Brick> bricks = job_->buffer<Brick>(kBrickBinding);
  for (const auto& [slab, column] : std::exchange(slabs_, {})) {
    addSlabToColumn(*slab, bricks.first(slab->places.size()), *column);
    bricks = bricks.subspan(slab->places.size());
  }
}

}  // namespace earshot
