#include "runtime/paths/volume/contact.h"

namespace earshot {
namespace {

/// In voxels. Under a half, so that the eight samples lie in voxels that meet at one point.
constexpr float kContactReach = 0.3F;
/// In voxels, each way. The steps of an edge that is slanted by over 10 degrees are shorter than twice this.
constexpr float kStraightRun = 3;
constexpr float kEndlessSlide = 1e5F;
constexpr uint64_t kTicksPerContact = 6;
/// The octants on the low side of each axis.
constexpr std::array<unsigned, 3> kLowOctants{0x55, 0x33, 0x0F};

}  // namespace

Contact::Contact(const LevelView& view, const VoxelFrame& frame, Vec3f corner) : corner_(corner) {
  view.spend(kTicksPerContact);
  const Vec3f reach{kContactReach, kContactReach, kContactReach};
  const Int3 low = frame.origin + floorToInt(corner - reach),
             high = frame.origin + floorToInt(corner + reach);
  const Tile* tile = (low >> kTileShift) == (high >> kTileShift) ? view.tile(low >> kTileShift) : nullptr;
  for (unsigned octant = 0; octant < 8; ++octant) {
    const Int3 voxel{octant & 1 ? high.x : low.x, octant & 2 ? high.y : low.y, octant & 4 ? high.z : low.z};
    solids_ |= unsigned{tile ? tile->blocks(voxel) : view.blocks(voxel)} << octant;
  }
}

bool Contact::isSolidToward(Vec3f direction) const {
  return solids_ >> ((direction.x > 0) + 2 * (direction.y > 0) + 4 * (direction.z > 0)) & 1;
}

bool Contact::runsAlong(int axis) const {
  return (solids_ & kLowOctants[axis]) == (solids_ >> (1 << axis) & kLowOctants[axis]);
}

Vec3f Contact::clearOfFaces() const {
  Vec3f moved = corner_;
  for (int axis = 0; axis < 3; ++axis) {
    const bool isLowSolid = solids_ & kLowOctants[axis], isHighSolid = solids_ & ~kLowOctants[axis];
    const float plane = std::round(corner_[axis]);
    if (isLowSolid != isHighSolid && std::abs(corner_[axis] - plane) < kPathMargin / 2) {
      moved[axis] = plane + (isLowSolid ? kPathMargin : -kPathMargin);
    }
  }
  return moved;
}

bool Contact::holds(Vec3f before, Vec3f after) const {
  if (runsAlong(0) + runsAlong(1) + runsAlong(2) > 1) return false;
  const Vec3f back = unitOr(before - corner_, {}), ahead = unitOr(after - corner_, {});
  return isSolidToward(back + ahead) || isSolidToward(back * 9.0F + ahead) ||
         isSolidToward(back + ahead * 9.0F);
}

bool Contact::isOnStraightEdge(const LevelView& view, const VoxelFrame& frame) const {
  if (runsAlong(0) + runsAlong(1) + runsAlong(2) != 1) return false;
  Vec3f along;
  along[runsAlong(0) ? 0 : runsAlong(1) ? 1 : 2] = kStraightRun;
  return Contact(view, frame, corner_ + along).solids_ == solids_ &&
         Contact(view, frame, corner_ - along).solids_ == solids_;
}

Window Contact::freedom(Vec3f before, Vec3f after) const {
  const Vec3f across = cross(corner_ - before, after - corner_);
  int best = -1;
  float bestScore = -1;
  for (int axis = 0; axis < 3; ++axis) {
    const bool liesBeside = solids_ & solids_ >> (1 << axis) & kLowOctants[axis];
    if ((liesBeside || solids_ == 0) && std::abs(across[axis]) > bestScore) {
      bestScore = std::abs(across[axis]);
      best = axis;
    }
  }
  Vec3f reach;
  if (best >= 0) reach[best] = kEndlessSlide;
  return {Float4(corner_ - reach), Float4(corner_ + reach)};
}

}  // namespace earshot
