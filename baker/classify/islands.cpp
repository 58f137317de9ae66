#include "baker/classify/islands.h"

namespace earshot {

const BitVolume& IslandFinder::find(const ColumnWindow& window, const LocalSizes& sizes) {
  longest_ = sizes.longest();
  shortestWall_ = sizes.narrow() * 3 / 2;
  const Int3 size = window.solid().size();
  islands_.reset(size);
  for (BitVolume* plane : {&slice_, &uprights_, &rest_}) plane->reset({size.x, size.y, 1});
  for (int z = 1; z + 1 < size.z; ++z) {
    std::ranges::copy(window.solid().slice(z), slice_.slice(0).begin());
    followUprights(window, z, sizes.upright());
    addFreeIslands(z);
    addLeaningIslands(z);
  }
  if (window.forced()) islands_.remove(*window.forced());
  return islands_;
}

// A voxel is upright if the one below it is, or if it starts a line of `length`. The last slice is air, which
// ends every line.
void IslandFinder::followUprights(const ColumnWindow& window, int z, int length) {
  const std::span<uint64_t> uprights = uprights_.slice(0);
  const uint64_t* solid = window.solid().row(0, z);
  const uint64_t* below = window.solid().row(0, z - 1);
  for (size_t i = 0; i < uprights.size(); ++i) {
    uint64_t starts = solid[i] & ~below[i];
    for (int above = 1; starts && window.bottomOf(z + above) - window.bottomOf(z) < length; ++above) {
      starts &= solid[i + above * uprights.size()];
    }
    uprights[i] = (uprights[i] & solid[i]) | starts;
  }
}

void IslandFinder::addFreeIslands(int z) {
  regions_.find(slice_);
  for (int region = 0; region < regions_.count(); ++region) {
    if (isSmall(region) && !hasWall(region)) add(region, z);
  }
}

void IslandFinder::addLeaningIslands(int z) {
  const std::span<const uint64_t> solid = slice_.slice(0), uprights = uprights_.slice(0),
                                  found = islands_.slice(z);
  const std::span<uint64_t> rest = rest_.slice(0);
  uint64_t anyRest = 0, anyUpright = 0;
  for (size_t i = 0; i < rest.size(); ++i) {
    anyRest |= rest[i] = solid[i] & ~uprights[i] & ~found[i];
    anyUpright |= uprights[i];
  }
  if (!anyRest || !anyUpright) return;
  regions_.find(rest_);
  for (int region = 0; region < regions_.count(); ++region) {
    if (isSmall(region) && (reachesRim(regions_.bounds(region), slice_.size()) || standsOut(region)))
      add(region, z);
  }
}

void IslandFinder::add(int region, int z) {
  for (const BitRun& run : regions_.runs(region)) islands_.set({run.from, run.to, run.y, z});
}

bool IslandFinder::isSmall(int region) const {
  const Int3 size = regions_.bounds(region).size();
  return size.x <= longest_ && size.y <= longest_;
}

// A short wall or a small room is an island too, and would take the furniture that touches it along.
bool IslandFinder::hasWall(int region) const {
  const VoxelBounds& bounds = regions_.bounds(region);
  if (std::max(bounds.size().x, bounds.size().y) <= shortestWall_) return false;
  VoxelBounds upright{bounds.high, bounds.low};
  for (const BitRun& run : regions_.runs(region)) {
    if (uprights_.count(run) == 0) continue;
    for (int x = run.from; x < run.to; ++x) {
      if (uprights_.at(x, run.y, 0))
        upright = {lowest(upright.low, {x, run.y}), highest(upright.high, {x, run.y})};
    }
  }
  return std::max(upright.size().x, upright.size().y) > shortestWall_;
}

// A small room's floor is cut off by walls too, but has little air beside it.
bool IslandFinder::standsOut(int region) const {
  int air = 0, wall = 0;
  for (const BitRun& run : regions_.runs(region)) {
    const int solid = slice_.countBeside(run);
    air += 2 * (run.to - run.from + 1) - solid;
    wall += solid - rest_.countBeside(run);
  }
  return 2 * air >= wall;
}

}  // namespace earshot
