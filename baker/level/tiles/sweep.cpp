#include "baker/level/tiles/sweep.h"

#include <algorithm>
#include <cassert>

namespace earshot {

void runSweep(const Sweep& sweep, const ColumnList& targets, size_t columnCount, size_t batchSize) {
  assert(batchSize > 0);
  const size_t batches = (targets.size() + batchSize - 1) / batchSize;
  std::vector<ColumnList> arriving(batches), leaving(batches);
  std::vector<uint32_t> lastUse(columnCount, ColumnGrid::kNone);
  for (size_t i = 0; i < targets.size(); ++i) {
    for (const uint32_t column : sweep.needs(targets[i])) {
      if (lastUse[column] == ColumnGrid::kNone) arriving[i / batchSize].push_back(column);
      lastUse[column] = static_cast<uint32_t>(i / batchSize);
    }
  }
  for (uint32_t column = 0; column < columnCount; ++column) {
    if (lastUse[column] != ColumnGrid::kNone) leaving[lastUse[column]].push_back(column);
  }

  HeldColumns held(columnCount);
  for (size_t batch = 0; batch < batches; ++batch) {
    std::ranges::sort(arriving[batch]);
    std::vector<VoxelColumn> fetched = sweep.fetch(arriving[batch]);
    assert(fetched.size() == arriving[batch].size());
    for (size_t i = 0; i < fetched.size(); ++i) {
      held[arriving[batch][i]] = std::make_unique<VoxelColumn>(std::move(fetched[i]));
    }
    const size_t first = batch * batchSize;
    sweep.work(std::span(targets).subspan(first, std::min(batchSize, targets.size() - first)), held);
    for (const uint32_t column : leaving[batch]) held[column].reset();
  }
}

}  // namespace earshot
