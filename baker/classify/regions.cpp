#include "baker/classify/regions.h"

namespace earshot {

void Regions::find(const BitVolume& volume) {
  runs_.clear();
  parents_.clear();
  const Int3 size = volume.size();
  rowStarts_.resize(static_cast<size_t>(size.y) * size.z + 1);
  size_t row = 0;
  for (int z = 0; z < size.z; ++z) {
    for (int y = 0; y < size.y; ++y, ++row) {
      volume.forEachRun(y, z, [this](const BitRun& run) {
        parents_.push_back(static_cast<int>(runs_.size()));
        runs_.push_back(run);
      });
      rowStarts_[row + 1] = static_cast<int>(runs_.size());
      if (rowStarts_[row + 1] == rowStarts_[row]) continue;
      if (y > 0) joinRows(row - 1, row);
      if (z > 0) joinRows(row - size.y, row);
    }
  }
  group();
}

void Regions::joinRows(size_t earlier, size_t later) {
  for (int a = rowStarts_[earlier], b = rowStarts_[later];
       a < rowStarts_[earlier + 1] && b < rowStarts_[later + 1];) {
    if (runs_[a].from < runs_[b].to && runs_[b].from < runs_[a].to) {
      const int first = root(a), second = root(b);
      parents_[std::max(first, second)] = std::min(first, second);
    }
    ++(runs_[a].to < runs_[b].to ? a : b);
  }
}

int Regions::root(int run) {
  while (parents_[run] != run) run = parents_[run] = parents_[parents_[run]];
  return run;
}

// A run's parent comes before it, so one pass turns parents into region numbers.
void Regions::group() {
  bounds_.clear();
  starts_.assign(2, 0);
  for (size_t i = 0; i < runs_.size(); ++i) {
    const BitRun& run = runs_[i];
    const Int3 first{run.from, run.y, run.z}, last{run.to - 1, run.y, run.z};
    if (parents_[i] == static_cast<int>(i)) {
      parents_[i] = count();
      bounds_.push_back({first, last});
      starts_.push_back(1);
      continue;
    }
    const int region = parents_[i] = parents_[parents_[i]];
    bounds_[region] = {lowest(bounds_[region].low, first), highest(bounds_[region].high, last)};
    ++starts_[region + 2];
  }
  for (size_t i = 2; i < starts_.size(); ++i) starts_[i] += starts_[i - 1];
  grouped_.resize(runs_.size());
  for (size_t i = 0; i < runs_.size(); ++i) grouped_[starts_[parents_[i] + 1]++] = runs_[i];
}

}  // namespace earshot
