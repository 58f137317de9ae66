#include "baker/level/voxelize/brick_plan.h"

#include <bit>
#include <cassert>
#include <utility>

#include "baker/base/support/parallel.h"
#include "baker/level/voxelize/column_sweep.h"
#include "runtime/core/raster/paint.h"

namespace earshot {
namespace {

bool fitsTheDevice(const SnappedTriangle& corners) {
  const LatticePoint size = highest(highest(corners[0], corners[1]), corners[2]) -
                            lowest(lowest(corners[0], corners[1]), corners[2]);
  return std::max({size.x, size.y, size.z}) <= kWidestDeviceTriangle;
}

/// One thread's scratch space.
class ColumnPlanner {
 public:
  ColumnPlanner(const BinnedLevel& level, size_t mostItems) : level_(level), mostItems_(mostItems) {}

  ColumnPlan plan(const ColumnBin& bin) {
    ColumnPlan plan;
    forEachSurface(level_, bin, [&](Surface surface, std::span<const uint32_t> triangles) {
      fitting_.clear();
      for (const uint32_t index : triangles) {
        (fitsTheDevice(level_.triangle(index)) ? fitting_ : plan.tooWide).push_back(index);
      }
      sweep_.run(level_, fitting_, kBrickShift + 6, [&](int32_t z, std::span<const uint32_t> inSlab) {
        const CellWindow slab{
            {bin.at.x * 8, bin.at.y * 8, z * kWindowSize}, kBrickShift, {7, 7, kWindowSize - 1}};
        for (const uint32_t index : inSlab) {
          if (items_.size() + kBricksInSlab > mostItems_) finishSlab(surface, z, plan);
          addTriangle(level_.triangle(index), slab);
        }
        finishSlab(surface, z, plan);
      });
    });
    return plan;
  }

 private:
  void addTriangle(const SnappedTriangle& corners, const CellWindow& slab) {
    const size_t before = items_.size();
    const auto triangle = static_cast<uint32_t>(triangles_.size() << kSlabBrickBits);
    const CellBox box = paintTriangle(corners, slab, rows_);
    for (int z = box.low.z; z <= box.high.z; ++z) {
      uint64_t bricks = 0;
      for (int y = box.low.y; y <= box.high.y; ++y) bricks |= std::exchange(rows_[z][y], 0) << 8 * y;
      occupied_[z] |= bricks;
      for (; bricks != 0; bricks &= bricks - 1)
        items_.push_back({triangle + 64 * z + std::countr_zero(bricks), 0});
    }
    if (items_.size() == before) return;
    const LatticePoint origin = slab.origin.as<int64_t>() * (kBrickSize << kLatticeShift);
    triangles_.push_back({(corners[0] - origin).as<int32_t>(), (corners[1] - origin).as<int32_t>(),
                          (corners[2] - origin).as<int32_t>()});
  }

  void finishSlab(Surface surface, int32_t slabZ, ColumnPlan& plan) {
    if (items_.empty()) return;
    assert(items_.size() <= mostItems_);
    places_.clear();
    for (int z = 0; z < kWindowSize; ++z) {
      for (uint64_t& bricks = occupied_[z]; bricks != 0; bricks &= bricks - 1) {
        const int brick = 64 * z + std::countr_zero(bricks);
        slots_[brick] = static_cast<uint16_t>(places_.size());
        places_.push_back(slabZ * kBricksInSlab + brick);
      }
    }
    for (DeviceItem& item : items_) item.slot = slots_[item.triangleAndBrick % kBricksInSlab];
    plan.slabs.push_back({surface, triangles_, items_, places_});
    triangles_.clear();
    items_.clear();
  }

  CellRows rows_{};  ///< Empty between triangles.
  const BinnedLevel& level_;
  size_t mostItems_;
  UpwardSweep sweep_;
  std::array<uint64_t, kWindowSize> occupied_{};
  std::array<uint16_t, kBricksInSlab> slots_{};
  std::vector<uint32_t> fitting_;
  std::vector<DeviceTriangle> triangles_;
  std::vector<DeviceItem> items_;
  std::vector<int32_t> places_;
};

}  // namespace

std::vector<ColumnPlan> planColumns(const BinnedLevel& level, std::span<const ColumnBin> bins,
                                    size_t mostItems) {
  assert(mostItems >= kBricksInSlab);
  std::vector<ColumnPlan> plans(bins.size());
  parallelRanges(bins.size(), [&](size_t first, size_t end) {
    ColumnPlanner planner(level, mostItems);
    for (size_t i = first; i < end; ++i) plans[i] = planner.plan(bins[i]);
  });
  return plans;
}

}  // namespace earshot
