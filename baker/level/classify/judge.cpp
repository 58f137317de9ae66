#include "baker/level/classify/judge.h"

#include "baker/level/classify/thing.h"

namespace earshot {

BrickList Judge::localVoxels(const VoxelColumn& column, std::span<const VoxelColumn* const> neighbours,
                             std::span<const VoxelBounds> movers, const LevelInfo& level,
                             const LocalSizes& sizes) {
  column_ = column.at;
  sizes_ = sizes;
  movers_ = movers;
  local_.clear();
  window_.fill(column, neighbours, level, sizes.margin());
  judgeGroups(finder_.findGroups(window_, sizes));
  if (!refused_.empty() && sizes.seesSmallThings())
    judgeSmallThings(finder_.findSmallThings(window_, sizes, refused_));
  BrickList bricks;
  for (const auto& [place, voxels] : local_) bricks.push_back({place, voxels});
  return bricks;
}

void Judge::judgeGroups(const BitVolume& islands) {
  things_.find(islands);
  refused_.clear();
  std::vector<int> claimed;
  for (int thing = 0; thing < things_.count(); ++thing) {
    const bool seenWhole = !reachesRim(things_.bounds(thing), islands.size());
    const bool refused =
        isLonger(thing, sizes_.longest()) ? seenWhole : meetsColumn(thing) && !acceptIfLocal(thing, islands);
    if (!refused) claimed.push_back(thing);
    if (!refused || !meetsColumn(thing)) continue;
    const VoxelBounds box = boxOf(thing);
    if (4 * box.grown(-LocalSizes::kSurround).size().z > sizes_.local) {
      refused_.push_back({box.low.z, box.low.z + sizes_.smallThing() + 2 * LocalSizes::kSurround});
    }
  }
  if (refused_.empty()) return;
  claimed_.reset(islands.size());
  for (const int thing : claimed) {
    for (const BitRun& run : things_.runs(thing)) claimed_.set(run);
  }
}

// A chair that touches a cupboard is refused with it, and gets a second look. It must keep clear of every
// group that may be local, or the two together could join air that neither does alone.
void Judge::judgeSmallThings(const BitVolume& islands) {
  things_.find(islands);
  std::vector<int> clear;
  for (int thing = 0; thing < things_.count(); ++thing) {
    if (!meetsColumn(thing) || isLonger(thing, sizes_.smallThing())) continue;
    const VoxelBounds box = boxOf(thing);
    const auto holds = [&box](HeightRange range) {
      return range.low <= box.low.z && box.high.z <= range.high;
    };
    if (std::ranges::none_of(refused_, holds)) continue;
    const auto touches = [this](const BitRun& run) {
      return claimed_.count(run) + claimed_.countAround(run) > 0;
    };
    if (std::ranges::none_of(things_.runs(thing), touches)) clear.push_back(thing);
  }
  if (clear.empty()) return;
  claimed_.add(islands);
  for (const int thing : clear) acceptIfLocal(thing, claimed_);
}

bool Judge::meetsColumn(int thing) const {
  const int first = sizes_.margin(), last = first + kTileSize - 1;
  return things_.bounds(thing).meets({{first, first, 0}, {last, last, INT32_MAX}});
}

bool Judge::isLonger(int thing, int length) const {
  const Int3 size = things_.bounds(thing).size();
  return std::max(size.x, size.y) > length;
}

VoxelBounds Judge::boxOf(int thing) const {
  VoxelBounds box = things_.bounds(thing);
  box.low.z = window_.bottomOf(box.low.z);
  box.high.z = window_.bottomOf(box.high.z + 1) - 1;
  return box.grown(LocalSizes::kSurround);
}

bool Judge::acceptIfLocal(int thing, const BitVolume& islands) {
  const VoxelBounds box = boxOf(thing);
  // The air round a thing by a door may be two volumes once the door is shut.
  const VoxelBounds inLevel = VoxelBounds{box.low + window_.corner(), box.high + window_.corner()}.grown(1);
  if (std::ranges::any_of(movers_, [&](const VoxelBounds& mover) { return mover.meets(inLevel); }))
    return false;
  const Thing whole(window_, things_.runs(thing), box, sizes_);
  if (!whole.hasLocalShape() || !whole.joinsNoAir(window_.unfold(islands, box))) return false;
  for (const BitRun& run : whole.runs()) addRun(run, box.low + window_.corner());
  return true;
}

// Only the part that lies in the column.
void Judge::addRun(const BitRun& run, Int3 offset) {
  const int32_t y = run.y + offset.y, z = run.z + offset.z;
  if (y >> kTileShift != column_.y) return;
  const int32_t end = std::min(run.to + offset.x, (column_.x + 1) * kTileSize);
  for (int32_t x = std::max(run.from + offset.x, column_.x * kTileSize); x < end; x = (x | 7) + 1) {
    const uint64_t cells = (uint64_t{1} << std::min(end - x, kBrickSize - (x & 7))) - 1;
    local_[PlacedBrick::placeOf(Int3{x, y, z} >> kBrickShift)][z & 7] |= cells << (8 * (y & 7) + (x & 7));
  }
}

}  // namespace earshot
