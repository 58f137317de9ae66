// Walks a segment through the voxels, after Amanatides and Woo, "A Fast Voxel Traversal Algorithm for Ray
// Tracing" (1987), a tile or a brick at a time where those are empty. Each step crosses one face, so a ray
// never slips through an edge or a corner.
#pragma once

#include "runtime/level/voxels/level_view.h"

namespace earshot {

/// Coordinates in voxels from the corner of a nearby tile, so that floats stay exact far from the world's
/// origin.
struct VoxelFrame {
  Int3 origin;
  double voxelSize = 1;

  static VoxelFrame near(Vec3 point, double voxelSize) {
    return {floorToInt(point / voxelSize) & ~(kTileSize - 1), voxelSize};
  }
  Vec3f toLocal(Vec3 point) const { return (point / voxelSize - origin.as<double>()).as<float>(); }
  Vec3 toWorld(Vec3f point) const { return (point.as<double>() + origin.as<double>()) * voxelSize; }
};

enum class RayEnd { kReached, kStopped, kNotLoaded };
enum class VoxelSet { kBlocking, kDulling };

/// What each step of a ray costs, as measured.
constexpr uint64_t kTicksPerRayTile = 3, kTicksPerRayBrick = 2, kTicksPerRayVoxel = 1;

class RayWalk {
 public:
  RayWalk(Vec3f from, Vec3f to)
      : from_(from), span_(to - from), voxel_(floorToInt(from)), last_(floorToInt(to)) {
    for (int axis = 0; axis < 3; ++axis) {
      rises_[axis] = last_[axis] >= voxel_[axis];
      inverse_[axis] = last_[axis] == voxel_[axis] ? 0 : 1 / span_[axis];
    }
  }

  Int3 voxel() const { return voxel_; }
  /// The share of the segment that lies before the current voxel.
  float entered() const { return entered_; }

  /// The last voxel that the segment visits in the current cell, which is 2^shift voxels wide.
  Int3 exitOf(int shift) {
    const int inside = (1 << shift) - 1;
    Int3 edge;
    Vec3f when;
    for (int axis = 0; axis < 3; ++axis) {
      const bool leaves = (voxel_[axis] ^ last_[axis]) >> shift;
      edge[axis] = !leaves ? last_[axis] : rises_[axis] ? voxel_[axis] | inside : voxel_[axis] & ~inside;
      when[axis] = leaves ? crossing(axis, edge[axis]) : kNever;
    }
    leavesAt_ = std::min(when.x, std::min(when.y, when.z));
    if (leavesAt_ == kNever) return last_;
    leavesBy_ = when.x == leavesAt_ ? 0 : when.y == leavesAt_ ? 1 : 2;
    const Int3 at = floorToInt(from_ + span_ * leavesAt_);
    const Int3 within = lowest(highest(at, lowest(voxel_, edge)), highest(voxel_, edge));
    return {leavesBy_ == 0 ? edge.x : within.x, leavesBy_ == 1 ? edge.y : within.y,
            leavesBy_ == 2 ? edge.z : within.z};
  }

  /// Steps out of the cell that exitOf() was last asked about. False at the segment's end.
  bool leave(Int3 exit) {
    if (leavesAt_ == kNever) return false;
    voxel_ = stepped(exit, leavesBy_);
    entered_ = leavesAt_;
    return true;
  }

  /// One voxel on toward `exit`. False if it is there already.
  bool stepToward(Int3 exit) {
    Vec3f when;
    for (int axis = 0; axis < 3; ++axis)
      when[axis] = voxel_[axis] == exit[axis] ? kNever : crossing(axis, voxel_[axis]);
    const float next = std::min(when.x, std::min(when.y, when.z));
    if (next == kNever) return false;
    voxel_ = stepped(voxel_, when.x == next ? 0 : when.y == next ? 1 : 2);
    entered_ = next;
    return true;
  }

 private:
  static constexpr float kNever = 1e30F;

  float crossing(int axis, int32_t voxel) const {
    return (static_cast<float>(voxel + rises_[axis]) - from_[axis]) * inverse_[axis];
  }

  Int3 stepped(Int3 voxel, int axis) const {
    return voxel + Int3{axis == 0 ? 2 * rises_.x - 1 : 0, axis == 1 ? 2 * rises_.y - 1 : 0,
                        axis == 2 ? 2 * rises_.z - 1 : 0};
  }

  Vec3f from_, span_, inverse_;
  Int3 voxel_, last_, rises_;
  float entered_ = 0, leavesAt_ = 0;
  int leavesBy_ = 0;
};

/// Whether a brick has a voxel in the box between two of its voxels.
inline bool hasVoxelBetween(const Brick& brick, Int3 a, Int3 b) {
  const Int3 low = lowest(a, b) & 7, high = highest(a, b) & 7;
  uint64_t any = 0;
  for (int z = low.z; z <= high.z; ++z) any |= brick[z];
  const uint64_t columns = ((2U << high.x) - (1U << low.x)) * uint64_t{0x0101010101010101};
  const uint64_t fromFirstRow = ~uint64_t{0} << (8 * low.y), toLastRow = ~uint64_t{0} >> (56 - 8 * high.y);
  return (any & columns & fromFirstRow & toLastRow) != 0;
}

/// Calls `visit(tile, voxel, share)` for each voxel of the set on a segment, until it returns false.
/// The voxel is in the frame's coordinates; `share` says how far along the segment it begins.
template <class Visit>
RayEnd walkRay(const LevelView& view, const VoxelFrame& frame, Vec3f from, Vec3f to, VoxelSet set,
               Visit visit) {
  for (RayWalk ray(from, to);;) {
    view.spend(kTicksPerRayTile);
    const Int3 at = ray.voxel() >> kTileShift;
    const Tile* tile = view.tile(at + (frame.origin >> kTileShift));
    if (!tile) return RayEnd::kNotLoaded;
    if (set == VoxelSet::kBlocking ? !tile->hasBlocking : tile->dulling.empty()) {
      if (!ray.leave(ray.exitOf(kTileShift))) return RayEnd::kReached;
      continue;
    }
    const uint16_t* grid = set == VoxelSet::kBlocking ? tile->blocking.data() : tile->dulling.data();
    do {
      view.spend(kTicksPerRayBrick);
      const uint16_t index = grid[brickPlaceOf(ray.voxel())];
      const Int3 exit = ray.exitOf(kBrickShift);
      if (index != 0 && hasVoxelBetween(tile->bricks[index], ray.voxel(), exit)) {
        do {
          view.spend(kTicksPerRayVoxel);
          if (hasVoxel(tile->bricks[index], ray.voxel()) && !visit(*tile, ray.voxel(), ray.entered()))
            return RayEnd::kStopped;
        } while (ray.stepToward(exit));
      }
      if (!ray.leave(exit)) return RayEnd::kReached;
    } while ((ray.voxel() >> kTileShift) == at);
  }
}

struct RayHit {
  RayEnd end = RayEnd::kReached;
  Int3 voxel;       ///< In the world's grid, if the ray was stopped.
  float share = 1;  ///< How far along the segment that voxel begins.
};

/// The first blocking voxel on a segment.
RayHit firstHit(const LevelView& view, const VoxelFrame& frame, Vec3f from, Vec3f to);

/// The same, between two points in metres.
RayHit firstHit(const LevelView& view, Vec3 from, Vec3 to);

}  // namespace earshot
