// The stages that work a column at a time, each behind the cache. baker/bake.cpp has their order.
#pragma once

#include <functional>

#include "baker/base/cache/cache.h"
#include "baker/base/device_choice.h"
#include "baker/base/journal.h"
#include "baker/level/project/project.h"
#include "baker/level/tiles/classified_column.h"
#include "baker/level/tiles/column_grid.h"
#include "baker/level/voxelize/voxelizer.h"

namespace earshot {

/// How many columns went through each stage rather than come from the cache.
struct WorkDone {
  size_t voxelized = 0, classified = 0, linked = 0, projected = 0;
  size_t traced = 0;  ///< Squares of reverb.
};

/// Enough to keep every thread busy, and few enough to bound the memory.
constexpr size_t kColumnsInABatch = 256;

/// What the stages share.
struct TileJob {
  const BinnedLevel& level;
  const LevelInfo& info;
  const Cache& cache;
  Journal& journal;
  WorkDone& done;
  size_t batchSize = kColumnsInABatch;
  ColumnGrid grid{level.columns()};

  Int2 at(uint32_t column) const { return level.columns()[column].at; }
};

/// By column index. Those that were not asked for are empty.
using ClassifiedColumns = std::vector<ClassifiedColumn>;

ClassifiedColumns voxelizeAndClassify(const TileJob& job, const ColumnList& columns,
                                      std::span<const Mover> movers, double localSize, DeviceChoice& device);

/// A COLM chunk for each of `columns`. They and those beside them must be classified.
std::vector<Chunk> linkAndEncode(const TileJob& job, const ColumnList& columns,
                                 const ClassifiedColumns& classified);

/// The columns must be classified, and job.info must have its storeys.
std::vector<ColumnMaps> projectColumns(const TileJob& job, const ColumnList& columns,
                                       const ClassifiedColumns& classified);

std::vector<VoxelColumn> unpackColumns(const TileJob& job, const ColumnList& columns,
                                       const ClassifiedColumns& classified);

}  // namespace earshot
