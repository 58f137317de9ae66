#include "baker/classify/islands.h"

#include "baker/classify/regions.h"

namespace earshot {
namespace {

class IslandFinder {
 public:
  IslandFinder(const ColumnWindow& window, const LocalSizes& sizes)
      : window_(window),
        longest_(sizes.longest()),
        shortestWall_(sizes.narrow() * 3 / 2),
        uprights_(window.solid()),
        islands_(window.solid().size()),
        slice_({islands_.size().x, islands_.size().y, 1}),
        rest_(slice_.size()) {
    uprights_.keepUprights(sizes.upright());
  }

  BitVolume find() && {
    for (int z = 1; z < islands_.size().z; ++z) {
      if (repeats(window_.solid(), z) && repeats(uprights_, z)) {
        std::ranges::copy(islands_.slice(z - 1), islands_.slice(z).begin());
      } else {
        addFreeIslands(z);
        addLeaningIslands(z);
      }
    }
    if (window_.forced()) islands_.remove(*window_.forced());
    return std::move(islands_);
  }

 private:
  static bool repeats(const BitVolume& volume, int z) {
    return std::ranges::equal(volume.slice(z), volume.slice(z - 1));
  }

  bool isSmall(int region) const {
    const Int3 size = regions_.bounds(region).size();
    return size.x <= longest_ && size.y <= longest_;
  }

  /// A short wall or a small room is an island too, and would take the furniture that touches it along.
  bool hasWall(int region, int z) const {
    const Int3 size = regions_.bounds(region).size();
    if (std::max(size.x, size.y) <= shortestWall_) return false;
    VoxelBounds upright{regions_.bounds(region).high, regions_.bounds(region).low};
    for (const BitRun& run : regions_.runs(region)) {
      for (int x = run.from; x < run.to; ++x) {
        if (uprights_.at(x, run.y, z))
          upright = {lowest(upright.low, {x, run.y}), highest(upright.high, {x, run.y})};
      }
    }
    return std::max(upright.size().x, upright.size().y) > shortestWall_;
  }

  void add(int region, int z) {
    for (const BitRun& run : regions_.runs(region)) islands_.set({run.from, run.to, run.y, z});
  }

  void addFreeIslands(int z) {
    std::ranges::copy(window_.solid().slice(z), slice_.slice(0).begin());
    regions_.find(slice_);
    for (int region = 0; region < regions_.count(); ++region) {
      if (isSmall(region) && !hasWall(region, z)) add(region, z);
    }
  }

  void addLeaningIslands(int z) {
    const std::span<const uint64_t> solid = slice_.slice(0), uprights = uprights_.slice(z);
    const std::span<const uint64_t> found = islands_.slice(z);
    const std::span<uint64_t> rest = rest_.slice(0);
    uint64_t anyRest = 0, anyUpright = 0;
    for (size_t i = 0; i < rest.size(); ++i) {
      anyRest |= rest[i] = solid[i] & ~uprights[i] & ~found[i];
      anyUpright |= uprights[i];
    }
    if (!anyRest || !anyUpright) return;
    regions_.find(rest_);
    for (int region = 0; region < regions_.count(); ++region) {
      if (!isSmall(region)) continue;
      if (reachesRim(regions_.bounds(region), slice_.size()) || standsOut(region)) add(region, z);
    }
  }

  /// A small room's floor is cut off by walls too, but has little air beside it.
  bool standsOut(int region) const {
    int air = 0, wall = 0;
    for (const BitRun& run : regions_.runs(region)) {
      const int solid = slice_.countBeside(run);
      air += 2 * (run.to - run.from + 1) - solid;
      wall += solid - rest_.countBeside(run);
    }
    return 2 * air >= wall;
  }

  const ColumnWindow& window_;
  int longest_, shortestWall_;
  BitVolume uprights_, islands_, slice_, rest_;
  Regions regions_;
};

}  // namespace

BitVolume findIslands(const ColumnWindow& window, const LocalSizes& sizes) {
  return IslandFinder(window, sizes).find();
}

}  // namespace earshot
