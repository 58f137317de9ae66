#pragma once

#include <set>
#include <vector>

#include "runtime/level/scene/level_maps.h"

namespace earshot {

/// Maps that a test draws cell by cell, at 0.4, 0.2 and 0.1 m. Storey i runs from 3·i m up.
class DrawnMaps {
 public:
  /// Closes the finest cells from `low` to `high`, both included.
  DrawnMaps& close(Int2 low, Int2 high, int storey = 0);
  DrawnMaps& open(Int2 cell, int storey = 0);
  bool isClosed(Int2 cell, int storey = 0) const { return closed_.contains({cell.x, cell.y, storey}); }

  LevelInfo level() const;
  /// By y, then x.
  std::vector<MapRegion> regions() const;
  std::vector<Chunk> chunks() const;
  /// Decoded from the first `count` chunks.
  LevelMaps received(size_t count = SIZE_MAX) const;

 private:
  std::set<Int3> closed_;
};

}  // namespace earshot
