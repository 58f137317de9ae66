#include "baker/level/classify/regions.h"

namespace earshot {

void Regions::find(const BitVolume& volume) {
  runs_.clear();
  parents_.clear();
  const Int3 size = volume.size();
  rowStarts_.resize(static_cast<size_t>(size.y) * size.z + 1);
  const std::span<const uint64_t> words = volume.words();
  const auto isSet = [](uint64_t word) { return word != 0; };
  size_t done = 0;
  for (auto next = words.begin(); (next = std::find_if(next, words.end(), isSet)) != words.end();) {
    const auto row = static_cast<uint32_t>(next - words.begin()) / volume.rowWords();
    const auto y = static_cast<int>(row % size.y), z = static_cast<int>(row / size.y);
    std::fill(&rowStarts_[done], &rowStarts_[row + 1], static_cast<int>(runs_.size()));
    volume.forEachRun(y, z, [this](const BitRun& run) {
      parents_.push_back(static_cast<int>(runs_.size()));
      runs_.push_back(run);
    });
    done = row + 1;
    rowStarts_[done] = static_cast<int>(runs_.size());
    if (y > 0) joinRows(row - 1, row);
    if (z > 0) joinRows(row - size.y, row);
    next = words.begin() + static_cast<ptrdiff_t>(done * volume.rowWords());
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
