#include "runtime/paths/propagation/opening.h"

#include <bit>
#include <utility>

#include "runtime/level/voxels/ray.h"

namespace earshot {
namespace {

/// In voxels, either way from the corner.
constexpr int kOpeningReach = 32;
/// A jamb lies within this angle of straight across the path: 55 degrees.
constexpr float kSidewaysCosine = 0.57F;

/// The nearest solid voxel to the left and to the right of a path, in one horizontal slice.
class JambFinder {
 public:
  JambFinder(const LevelView& view, const VoxelFrame& frame, Vec3f corner, Vec3f left)
      : corner_(corner), left_(left) {
    const Int3 home = floorToInt(corner);
    for (int ring = 0; static_cast<float>((ring - 1) * kBrickSize) < std::max(reach_[0], reach_[1]); ++ring) {
      for (int y = -ring; y <= ring; ++y) {
        for (int x = -ring; x <= ring; x += std::abs(y) == ring ? 1 : 2 * ring) {
          const Int3 first{(home.x & ~7) + x * kBrickSize, (home.y & ~7) + y * kBrickSize, home.z};
          const Tile* tile = view.tile((frame.origin + first) >> kTileShift);
          view.spend(2 + std::exchange(ticks_, 0) / 2);
          if (tile) meetSlice(first, tile->blockingAt(brickPlaceOf(first))[home.z & 7]);
        }
      }
    }
  }

  bool foundBoth() const { return std::max(reach_[0], reach_[1]) < kOpeningReach; }
  /// The centre of the voxel on one side.
  Vec3f jamb(int side) const { return jambs_[side]; }

 private:
  void meetSlice(Int3 first, uint64_t slice) {
    for (; slice != 0; slice &= slice - 1) {
      ++ticks_;
      const int bit = std::countr_zero(slice);
      const Vec3f centre{static_cast<float>(first.x + (bit & 7)) + 0.5F,
                         static_cast<float>(first.y + (bit >> 3)) + 0.5F, corner_.z};
      const float away = distance(centre, corner_), sideways = dot(centre - corner_, left_);
      const int side = sideways < 0;
      if (away < reach_[side] && (away < 1.5F || std::abs(sideways) > kSidewaysCosine * away)) {
        reach_[side] = away;
        jambs_[side] = centre;
      }
    }
  }

  uint64_t ticks_ = 0;
  Vec3f corner_, left_;
  std::array<float, 2> reach_{kOpeningReach, kOpeningReach};
  std::array<Vec3f, 2> jambs_;
};

}  // namespace

Opening measureOpening(const LevelView& view, Vec3 before, Vec3 corner, Vec3 after) {
  const VoxelFrame frame = VoxelFrame::near(corner, view.level().voxelSize);
  const Vec3 heading = unitOr(corner - before, {}) + unitOr(after - corner, {});
  const JambFinder finder(view, frame, frame.toLocal(corner),
                          unitOr(Vec3{-heading.y, heading.x, 0}, {1, 0, 0}).as<float>());
  if (!finder.foundBoth()) return {};

  const auto size = static_cast<float>(frame.voxelSize);
  Opening opening{std::max(1.0F, distance(finder.jamb(0), finder.jamb(1)) - 1) * size};
  const Vec3f middle = mix(finder.jamb(0), finder.jamb(1), 0.5F), reach{0, 0, kOpeningReach};
  const RayHit above = firstHit(view, frame, middle, middle + reach),
               below = firstHit(view, frame, middle, middle - reach);
  if (above.end == RayEnd::kStopped && below.end == RayEnd::kStopped) {
    opening.height = std::max(1.0F, (above.share + below.share) * kOpeningReach) * size;
  }
  return opening;
}

}  // namespace earshot
