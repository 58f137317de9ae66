#include "baker/level/classify/islands.h"

namespace earshot {

namespace {

/// Moves `uprights` on from the slice below z: a voxel is upright if the one below it is, or if it starts a
/// line of `length`. The last slice is air, which ends every line.
void followUprights(const ColumnWindow& window, int z, int length, std::span<uint64_t> uprights) {
  const uint64_t* solid = window.solid().row(0, z);
  const int32_t top = window.bottomOf(z) + length;
  size_t slices = 1;
  while (window.bottomOf(z + static_cast<int>(slices)) < top) ++slices;
  for (size_t i = 0; i < uprights.size(); ++i) {
    if (!(solid[i] | uprights[i])) continue;
    uint64_t starts = solid[i] & ~uprights[i];
    for (size_t above = 1; starts && above < slices; ++above) starts &= solid[i + above * uprights.size()];
    uprights[i] = (uprights[i] & solid[i]) | starts;
  }
}

}  // namespace

void IslandFinder::start(const ColumnWindow& window, int longest) {
  longest_ = longest;
  const Int3 size = window.solid().size();
  islands_.reset(size);
  for (BitVolume* plane : {&slice_, &walls_, &tall_, &lower_, &rest_}) plane->reset({size.x, size.y, 1});
}

const BitVolume& IslandFinder::findGroups(const ColumnWindow& window, const LocalSizes& sizes) {
  start(window, sizes.longest());
  shortestWall_ = sizes.narrow() * 3 / 2;
  for (int z = 1; z + 1 < islands_.size().z; ++z) {
    std::ranges::copy(window.solid().slice(z), slice_.slice(0).begin());
    followUprights(window, z, sizes.upright(), walls_.slice(0));
    addFreeIslands(z);
    if (!walls_.isClear()) addLeaningIslands(z);
  }
  if (window.forced()) islands_.remove(*window.forced());
  return islands_;
}

const BitVolume& IslandFinder::findSmallThings(const ColumnWindow& window, const LocalSizes& sizes,
                                               std::span<const HeightRange> heights) {
  start(window, sizes.smallThing());
  for (int z = 1; z + 1 < islands_.size().z; ++z) {
    const auto isWanted = [&](int lead) {
      return std::ranges::any_of(heights, [&](HeightRange range) {
        return window.bottomOf(z) <= range.high && window.bottomOf(z + 1) > range.low - lead;
      });
    };
    // What is upright depends on the slices below, as far down as an upright is long.
    if (!isWanted(std::max(sizes.upright(), sizes.sideHeight()))) {
      for (BitVolume* plane : {&tall_, &lower_}) plane->reset(plane->size());
      continue;
    }
    followUprights(window, z, sizes.upright(), tall_.slice(0));
    followUprights(window, z, sizes.sideHeight(), lower_.slice(0));
    if (!isWanted(0)) continue;
    std::ranges::copy(window.solid().slice(z), slice_.slice(0).begin());
    walls_ = tall_;
    addSides(sizes.sideWidth());
    addLeaningIslands(z);
  }
  if (window.forced()) islands_.remove(*window.forced());
  return islands_;
}

// The lower uprights that form a straight line of `width`, along x or y.
void IslandFinder::addSides(int width) {
  const std::span<const uint64_t> lower = lower_.slice(0);
  const std::span<uint64_t> walls = walls_.slice(0);
  const size_t row = lower_.rowWords();
  for (size_t i = 0; i + (width - 1) * row < lower.size(); ++i) {
    if (!lower[i]) continue;
    uint64_t starts = lower[i] & ~(i < row ? 0 : lower[i - row]);
    for (int ahead = 1; starts && ahead < width; ++ahead) starts &= lower[i + ahead * row];
    for (size_t j = i; starts && j < lower.size(); j += row) walls[j] |= starts &= lower[j];
  }
  for (int y = 0; y < lower_.size().y; ++y) {
    lower_.forEachRun(y, 0, [&](const BitRun& run) {
      if (run.to - run.from >= width) walls_.set(run);
    });
  }
}

void IslandFinder::addFreeIslands(int z) {
  regions_.find(slice_);
  for (int region = 0; region < regions_.count(); ++region) {
    if (isSmall(region) && !hasWall(region)) add(region, z);
  }
}

void IslandFinder::addLeaningIslands(int z) {
  const std::span<const uint64_t> solid = slice_.slice(0), walls = walls_.slice(0), found = islands_.slice(z);
  const std::span<uint64_t> rest = rest_.slice(0);
  for (size_t i = 0; i < rest.size(); ++i) rest[i] = solid[i] & ~walls[i] & ~found[i];
  if (rest_.isClear()) return;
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
    if (walls_.count(run) == 0) continue;
    for (int x = run.from; x < run.to; ++x) {
      if (walls_.at(x, run.y, 0))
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
