#include "runtime/paths/propagation/occlusion.h"

#include "runtime/level/voxels/ray.h"

namespace earshot {
namespace {

/// Only surfaces are voxelized, so the two faces of one thing are told by the gap between them, in metres.
constexpr double kThickestWall = 0.6;
constexpr double kThickestLocalThing = 1;
/// What gets round a small thing however solid it is: the screening of a detour of 2 cm.
constexpr Bands kRoundALocalThing{0.93F, 0.71F, 0.41F};

Bands gainThrough(const LevelInfo& level, Surface surface) {
  const Material& material = level.materials[surface.material];
  Bands gain = material.transmission;
  for (int band = 0; band < kBandCount && !level.blocks(surface); ++band) {
    gain[band] = std::max({gain[band], 1 - material.occlusion,
                           surface.occluder == Occluder::kLocal ? kRoundALocalThing[band] : 0});
  }
  return gain;
}

/// Gathers voxels along a path into things, each of which counts once, by its most solid surface.
class ThingCounter {
 public:
  ThingCounter(const LevelInfo& level, VoxelSet set, double thickest)
      : level_(level), set_(set), thickest_(thickest) {}

  bool follow(const LevelView& view, Vec3 from, Vec3 to) {
    const VoxelFrame frame = VoxelFrame::near(from, level_.voxelSize);
    const double leg = distance(from, to);
    const RayEnd end = walkRay(view, frame, frame.toLocal(from), frame.toLocal(to), set_,
                               [&](const Tile& tile, Int3 voxel, float share) {
                                 if (const std::optional<Surface> surface = tile.surfaceAt(voxel))
                                   meet(*surface, walked_ + share * leg);
                                 return true;
                               });
    walked_ += leg;
    return end == RayEnd::kReached;
  }

  Transmission finish() {
    closeThing();
    return passed_;
  }

 private:
  void meet(Surface surface, double at) {
    if (at - lastMet_ > thickest_) closeThing();
    if (!current_ || *current_ < surface) current_ = surface;
    lastMet_ = at;
  }

  void closeThing() {
    if (!current_) return;
    const Bands gain = gainThrough(level_, *current_);
    for (int band = 0; band < kBandCount; ++band) passed_.gain[band] *= gain[band];
    ++passed_.walls;
    current_.reset();
  }

  const LevelInfo& level_;
  VoxelSet set_;
  double thickest_;
  double walked_ = 0, lastMet_ = 0;
  std::optional<Surface> current_;
  Transmission passed_;
};

}  // namespace

Bands gainPastOccluders(const World& world, const LevelView& view, std::span<const Vec3> path) {
  const LevelInfo& level = view.level();
  ThingCounter things(level, VoxelSet::kDulling, kThickestLocalThing);
  for (size_t i = 1; i < path.size(); ++i) things.follow(view, path[i - 1], path[i]);
  Bands gain = things.finish().gain;
  if (!world.hasAjarThings()) return gain;

  for (const MovingThing& thing : world.things()) {
    if (!thing.isAjar() || !thing.isCrossedBy(path, level.voxelSize)) continue;
    const Bands leaf = gainThrough(level, thing.surface);
    const float open = thing.state.openness;
    for (int band = 0; band < kBandCount; ++band)
      gain[band] *= std::sqrt(open + (1 - open) * leaf[band] * leaf[band]);
  }
  return gain;
}

Transmission transmitThroughWalls(const LevelView& view, Vec3 from, Vec3 to) {
  ThingCounter walls(view.level(), VoxelSet::kBlocking, std::max(kThickestWall, 2 * view.level().voxelSize));
  return walls.follow(view, from, to) ? walls.finish() : Transmission{};
}

}  // namespace earshot
