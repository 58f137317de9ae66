#include <map>

#include "baker/base/support/parallel.h"
#include "baker/level/tiles/bin_digest.h"
#include "baker/level/tiles/column_store.h"
#include "baker/level/tiles/packed_column.h"
#include "baker/level/tiles/sweep.h"
#include "baker/level/voxelize/device_voxelizer.h"

namespace earshot {
namespace {

/// The bounds of the movers within reach of each column.
class MoversNearColumns {
 public:
  MoversNearColumns(const TileJob& job, std::span<const Mover> movers, int reach) {
    for (const Mover& mover : movers) {
      VoxelBounds bounds{{INT32_MAX, INT32_MAX, INT32_MAX}, {INT32_MIN, INT32_MIN, INT32_MIN}};
      for (const TriangleCorners& triangle : mover.triangles) {
        const CellBox box = cellsAround(snap(triangle, job.info.voxelSize), 0);
        bounds = {lowest(bounds.low, box.low), highest(bounds.high, box.high)};
      }
      const Int3 low = bounds.low >> kTileShift, high = bounds.high >> kTileShift;
      for (const uint32_t column :
           job.grid.within({low.x - reach, low.y - reach}, {high.x + reach, high.y + reach})) {
        near_[column].push_back(bounds);
      }
    }
  }

  std::span<const VoxelBounds> of(uint32_t column) const {
    const auto found = near_.find(column);
    return found == near_.end() ? std::span<const VoxelBounds>() : found->second;
  }

 private:
  std::map<uint32_t, std::vector<VoxelBounds>> near_;
};

ColumnList allAround(const ColumnGrid& grid, const ColumnList& columns, int reach, size_t columnCount) {
  std::vector<bool> near(columnCount);
  for (const uint32_t column : columns) {
    for (const uint32_t other : grid.around(column, reach)) near[other] = true;
  }
  ColumnList list;
  for (uint32_t column = 0; column < columnCount; ++column) {
    if (near[column]) list.push_back(column);
  }
  return list;
}

/// By column index.
std::vector<Digest> classifiedKeys(const TileJob& job, const ColumnList& columns,
                                   const MoversNearColumns& movers, double localSize, int reach) {
  const std::span<const ColumnBin> bins = job.level.columns();
  const ColumnList hashed = allAround(job.grid, columns, reach, bins.size());
  std::vector<Digest> inputs(bins.size()), keys(bins.size());
  parallelFor(hashed.size(), [&](size_t i) { inputs[hashed[i]] = digestOfBin(job, bins[hashed[i]]); });
  parallelFor(columns.size(), [&](size_t i) {
    KeyBuilder key("classified");
    key.add(job.at(columns[i]), job.info.voxelSize, job.info.threshold, localSize)
        .addAll(movers.of(columns[i]));
    for (const uint32_t other : job.grid.around(columns[i], reach)) key.add(inputs[other]);
    keys[columns[i]] = key.key();
  });
  return keys;
}

std::unique_ptr<Voxelizer> quickestVoxelizer(const TileJob& job, const ColumnList& columns,
                                             DeviceChoice& device) {
  // Roughly what the native voxelizer takes on real levels.
  constexpr double kSecondsPerColumn = 30e-6, kSecondsPerTriangle = 0.5e-6;
  double seconds = 0;
  for (const uint32_t column : columns)
    seconds += kSecondsPerColumn + kSecondsPerTriangle * job.level.columns()[column].triangles.size();
  if (auto onDevice = device.onDevice<DeviceVoxelizer>(seconds, job.journal)) return onDevice;
  return std::make_unique<NativeVoxelizer>();
}

}  // namespace

ClassifiedColumns voxelizeAndClassify(const TileJob& job, const ColumnList& columns,
                                      std::span<const Mover> movers, double localSize, DeviceChoice& device) {
  const int reach = classifyReach(localSize, job.info.voxelSize);
  const MoversNearColumns moversNear(job, movers, reach);
  std::vector<Digest> keys;
  if (job.cache.enabled()) {
    keys =
        job.journal.timed("hash", [&] { return classifiedKeys(job, columns, moversNear, localSize, reach); });
  }
  ClassifiedColumns classified(job.level.columns().size());
  ColumnStore store(job, ColumnStore::Keep::kColumnsAndBundles);
  const ColumnList missing = store.restore(
      columns, [&](uint32_t column) { return keys[column]; },
      [&](uint32_t column, ByteSpan entry) { classified[column] = restoreClassified(entry); });
  if (missing.empty()) return classified;

  const std::unique_ptr<Voxelizer> voxelizer = quickestVoxelizer(job, missing, device);
  Sweep sweep;
  sweep.needs = [&](uint32_t column) { return job.grid.around(column, reach); };
  sweep.fetch = [&](const ColumnList& batch) {
    std::vector<ColumnBin> bins;
    for (const uint32_t column : batch) bins.push_back(job.level.columns()[column]);
    job.done.voxelized += bins.size();
    return job.journal.timed("voxelize", [&] { return voxelizer->voxelize(job.level, bins); });
  };
  const auto classifyOne = [&](uint32_t column, const HeldColumns& held) {
    std::vector<const VoxelColumn*> neighbours;
    for (const uint32_t other : sweep.needs(column)) neighbours.push_back(held[other].get());
    classified[column] = summarizeColumn(
        classifyColumn(*held[column], neighbours, moversNear.of(column), job.info, localSize), job.info);
    store.store(column, [&] { return saveClassified(classified[column]); });
  };
  sweep.work = [&](std::span<const uint32_t> batch, const HeldColumns& held) {
    job.journal.timed("classify",
                      [&] { parallelFor(batch.size(), [&](size_t i) { classifyOne(batch[i], held); }); });
    job.journal.progress("voxelizing and classifying", job.done.classified += batch.size(), missing.size());
  };
  job.journal.progress("voxelizing and classifying", 0, missing.size());
  runSweep(sweep, missing, classified.size(), job.batchSize);
  return classified;
}

}  // namespace earshot
