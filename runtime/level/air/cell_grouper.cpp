#include "runtime/level/air/cell_grouper.h"

#include <numeric>
#include <utility>

#include "runtime/level/air/tile_bounds.h"

namespace earshot {
namespace {

/// In voxels from a box's corner. At 3 a cell may reach round a pillar, and a cathedral's paths are 0.5%
/// longer at the 95th percentile.
constexpr int kProbeInset = 1;
/// In voxels. A group no broader than this joins on one ray between the middles, as its corners graze the
/// walls. A nook no deeper than this joins unseen. With 6 for both there are a tenth fewer cells, and a
/// turned tower's paths are 0.5% longer.
constexpr int kBroadestSliver = 4, kDeepestNook = 4;

constexpr std::array<Int3, 4> kProbeWays{{{-1, -1, -1}, {1, 1, -1}, {1, -1, 1}, {-1, 1, 1}}};

Int3 probeOf(const TileBounds& box, Int3 way, int mostInset) {
  Int3 probe;
  for (int axis = 0; axis < 3; ++axis) {
    const int inset = std::min(mostInset, (box.extent(axis) - 1) / 2);
    probe[axis] = way[axis] < 0 ? box.low[axis] + inset : box.high[axis] - 1 - inset;
  }
  return probe;
}

Int3 middleOf(const TileBounds& box) { return probeOf(box, kProbeWays[0], kTileSize); }

/// In fixed point, a voxel at a time along the longest axis. No surface's voxels let such a line through.
bool areInSight(const VoxelRows& solid, Int3 from, Int3 to) {
  constexpr int kShift = 16, kOne = 1 << kShift;
  const Int3 way = to - from;
  const int steps = std::max({std::abs(way.x), std::abs(way.y), std::abs(way.z), 1});
  const Int3 stride = way * (kOne / steps);
  Int3 at = from * kOne + Int3{kOne, kOne, kOne} / 2;
  for (int step = 1; step < steps; ++step) {
    at = at + stride;
    const Int3 voxel = at >> kShift;
    if (solid[voxel.z * kTileSize + voxel.y] >> voxel.x & 1) return false;
  }
  return true;
}

}  // namespace

std::span<const Joint> CellGrouper::group(const VoxelRows& solid, AirMap& air) {
  size_t count = air.boxes.size();
  while (count > 0 && air.boxes[count - 1].isFringe) --count;
  groups_.resize(count);
  for (uint32_t box = 0; box < count; ++box) {
    if (air.boxes[box].isFringe) continue;
    groups_[box] = {.leader = box, .size = sizeOf(air.boxes[box]), .bounds = air.boxes[box]};
    for (size_t i = 0; i < kProbeWays.size(); ++i)
      groups_[box].probes[i] = probeOf(air.boxes[box], kProbeWays[i], kProbeInset);
  }
  listJoints(air);

  joinWhere([&](Group& small, Group& large, const Joint&) {
    return std::exchange(small.lastTried, large.leader) != large.leader &&
           joinsInSight(solid, small, large, air);
  });

  // What is left out of sight joins its widest neighbour, if it is only a nook in that one's side.
  for (Group& group : groups_) group.lastTried = kNoBox;
  joinWhere([&](Group& small, const Group& large, const Joint& joint) {
    if (small.lastTried == kNoBox) {
      small.lastTried = large.leader;
      small.contact = joint.window;
    }
    if (leaderOf(small.lastTried) != large.leader) return false;
    small.contact = boundsOfBoth(small.contact, joint.window);
    return liesNear(small.bounds, small.contact, kDeepestNook);
  });

  numberCells(air);
  return sorted_;
}

/// A counting sort by the side of a square of the same area, which is fine enough and keeps ties in order.
void CellGrouper::listJoints(const AirMap& air) {
  joints_.clear();
  for (uint32_t box = 0; box < groups_.size(); ++box) {
    if (air.boxes[box].isFringe) continue;
    for (const uint32_t next : air.linksOf(box)) {
      assert(!air.boxes[next].isFringe);
      if (next > box) joints_.push_back({box, next, sharedPart(air.boxes[box], air.boxes[next])});
    }
  }
  const auto narrownessOf = [](const Joint& joint) {
    return kTileSize - static_cast<int>(std::sqrt(static_cast<float>(sizeOf(joint.window))));
  };
  std::array<uint32_t, kTileSize + 1> starts{};
  for (const Joint& joint : joints_) ++starts[narrownessOf(joint) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  sorted_.resize(joints_.size());
  for (const Joint& joint : joints_) sorted_[starts[narrownessOf(joint)]++] = joint;
}

uint32_t CellGrouper::leaderOf(uint32_t box) {
  uint32_t leader = box;
  while (groups_[leader].leader != leader) leader = groups_[leader].leader;
  return groups_[box].leader = leader;
}

template <class Admits>
void CellGrouper::joinWhere(Admits admits) {
  for (const Joint& joint : sorted_) {
    Group *large = &groups_[leaderOf(joint.first)], *small = &groups_[leaderOf(joint.second)];
    if (large->size < small->size) std::swap(large, small);
    if (large == small || large->boxCount + small->boxCount > kMostBoxesInCell) continue;
    if (!admits(*small, *large, joint)) continue;
    small->leader = large->leader;
    large->boxCount += small->boxCount;
    large->size += small->size;
    large->bounds = boundsOfBoth(large->bounds, small->bounds);
  }
}

bool CellGrouper::joinsInSight(const VoxelRows& solid, Group& small, Group& large, const AirMap& air) {
  if (breadthOf(small.bounds) <= kBroadestSliver)
    return areInSight(solid, middleOf(air.boxes[small.leader]), middleOf(air.boxes[large.leader]));
  for (const Int3 from : small.probes) {
    for (const Int3 to : large.probes) {
      if (!areInSight(solid, from, to)) return false;
    }
  }
  for (size_t i = 0; i < kProbeWays.size(); ++i) {
    if (dot(small.probes[i] - large.probes[i], kProbeWays[i]) > 0) large.probes[i] = small.probes[i];
  }
  return true;
}

void CellGrouper::numberCells(AirMap& air) {
  air.members.assign(groups_.size(), {});
  uint32_t cellCount = 0;
  for (uint32_t box = 0; box < groups_.size(); ++box) {
    if (!air.boxes[box].isFringe && groups_[box].leader == box) air.members[box].cell = cellCount++;
  }
  air.cells.assign(cellCount, {});
  for (uint32_t box = 0; box < groups_.size(); ++box) {
    if (air.boxes[box].isFringe) continue;
    const uint32_t leader = leaderOf(box);
    assert(groups_[leader].boxCount > 0 && groups_[leader].boxCount <= kMostBoxesInCell);
    air.members[box].cell = air.members[leader].cell;
    air.members[box].rank = --groups_[leader].boxCount;
  }
}

}  // namespace earshot
