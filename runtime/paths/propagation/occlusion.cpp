#include "runtime/paths/propagation/occlusion.h"

#include "runtime/level/voxels/ray.h"
#include "runtime/paths/loudness/screen.h"
#include "runtime/paths/propagation/loss_model.h"

namespace earshot {
namespace {

/// Only surfaces are voxelized, so the two faces of one thing are told by the gap between them, in metres.
constexpr double kThickestWall = 0.6;
constexpr double kThickestLocalThing = 1;
/// Metres along a path. Bars, slats and a chair's back are no deeper, at any angle to the grid.
constexpr double kDeepestSlat = 0.3;
/// What passes those: about as much as passes a fence that is half open.
constexpr Bands kPastSlats{0.96F, 0.85F, 0.7F};
/// Metres that a path may run beside a slanted wall, between two steps of its voxels.
constexpr double kLongestGraze = 3;

/// Whether a point in the air lies between two faces that are at most `thickest` apart, or beside one if
/// `mayGraze`.
bool isInAWall(const LevelView& view, Vec3 point, double thickest, bool mayGraze) {
  constexpr double kDiagonal = 0.7071;
  constexpr std::array<Vec3, 5> kAcross{
      {{1, 0, 0}, {0, 1, 0}, {kDiagonal, kDiagonal, 0}, {kDiagonal, -kDiagonal, 0}, {0, 0, 1}}};
  return std::ranges::any_of(kAcross, [&](Vec3 across) {
    const double one = firstHit(view, point, point + across * thickest).share * thickest,
                 other = firstHit(view, point, point - across * thickest).share * thickest;
    return one + other < thickest || (mayGraze && std::min(one, other) < view.level().voxelSize);
  });
}

Bands gainThrough(const LevelInfo& level, Surface surface, const Bands& roundIt = kRoundALocalThing) {
  const Material& material = level.materials[surface.material];
  Bands gain = material.transmission;
  for (int band = 0; band < kBandCount && !level.blocks(surface); ++band) {
    gain[band] = std::max(
        {gain[band], 1 - material.occlusion, surface.occluder == Occluder::kLocal ? roundIt[band] : 0});
  }
  return gain;
}

/// Gathers voxels along a path into things, each of which counts once, by its most solid surface.
class ThingCounter {
 public:
  ThingCounter(const LevelView& view, VoxelSet set, double thickest)
      : view_(view), set_(set), thickest_(thickest) {}

  /// Nothing if a tile on the way is not loaded.
  std::optional<Transmission> follow(std::span<const Vec3> path) {
    for (size_t i = 1; i < path.size(); ++i) {
      const Vec3 from = path[i - 1], to = path[i];
      const VoxelFrame frame = VoxelFrame::near(from, view_.level().voxelSize);
      const RayEnd end = walkRay(view_, frame, frame.toLocal(from), frame.toLocal(to), set_,
                                 [&](const Tile& tile, Int3 voxel, float share) {
                                   view_.spend(3);
                                   if (const std::optional<Surface> surface = tile.surfaceAt(voxel))
                                     meet(*surface, mix(from, to, double{share}), to - from);
                                   return true;
                                 });
      if (end != RayEnd::kReached) return {};
    }
    closeThing();
    return passed_;
  }

 private:
  void meet(Surface surface, Vec3 point, Vec3 heading) {
    if (current_ && !isSameThing(point)) closeThing();
    if (!current_) {
      firstMet_ = point;
      heading_ = heading;
    }
    if (!current_ || *current_ < surface) current_ = surface;
    lastMet_ = point;
  }

  bool isSameThing(Vec3 point) const {
    const double gap = distance(point, lastMet_);
    if (gap <= thickest_) return true;
    if (set_ == VoxelSet::kDulling) return false;
    // At a slant, the way from one face of a wall to the other is long, and narrow all along.
    return std::ranges::all_of(std::array{0.5, 0.25, 0.75}, [&](double share) {
      return isInAWall(view_, mix(lastMet_, point, share), thickest_, gap < kLongestGraze);
    });
  }

  /// Whether the local thing that has just been passed is thin in some direction, and stands upright or lies
  /// flat.
  bool isOfSlats() const {
    const Vec3 span = lastMet_ - firstMet_;
    if (length(span) < kDeepestSlat) return true;
    const Vec3 middle = mix(firstMet_, lastMet_, 0.5), side = unitOr(cross(heading_, Vec3{0, 0, 1}), kAhead);
    return std::ranges::any_of(std::array{side, Vec3{0, 0, 1}}, [&](Vec3 across) {
      return isClearOfThings(middle + across * kDeepestSlat, across) &&
             isClearOfThings(middle - across * kDeepestSlat, -across);
    });
  }

  bool isClearOfThings(Vec3 from, Vec3 toward) const {
    const VoxelFrame frame = VoxelFrame::near(from, view_.level().voxelSize);
    return walkRay(view_, frame, frame.toLocal(from), frame.toLocal(from + toward * thickest_), set_,
                   [](const Tile&, Int3, float) { return false; }) != RayEnd::kStopped;
  }

  void closeThing() {
    if (!current_) return;
    const bool isThin = current_->occluder == Occluder::kLocal && isOfSlats();
    const Bands gain = gainThrough(view_.level(), *current_, isThin ? kPastSlats : kRoundALocalThing);
    for (int band = 0; band < kBandCount; ++band) passed_.gain[band] *= gain[band];
    passed_.mostSolid = std::max(passed_.mostSolid, *current_);
    ++passed_.walls;
    current_.reset();
  }

  const LevelView& view_;
  VoxelSet set_;
  double thickest_;
  Vec3 firstMet_, lastMet_, heading_;
  std::optional<Surface> current_;
  Transmission passed_;
};

}  // namespace

Bands gainPastOccluders(const World& world, const LevelView& view, std::span<const Vec3> path, Vec3 source) {
  const Bands things =
      ThingCounter(view, VoxelSet::kDulling, kThickestLocalThing).follow(path).value_or(Transmission{}).gain;
  return product(things, gainPastDoorsAjar(world, path, source));
}

Bands gainPastDoorsAjar(const World& world, std::span<const Vec3> path, Vec3 source) {
  // A shut door has cracks already, and its transmission counts them. A gap adds to those as it grows this
  // wide.
  constexpr float kCracks = 0.001F;
  const LevelInfo& level = world.scene().level();
  Bands gain = kUnweakened;
  if (!world.hasAjarThings()) return gain;
  for (const MovingThing& thing : world.things()) {
    if (!thing.isAjar() || !thing.isCrossedBy(path, level.voxelSize) || isMadeBy(thing, source)) continue;
    const Bands leaf = gainThrough(level, thing.surface);
    const float open = thing.state.openness * ease(thing.state.openness, 0, kCracks);
    for (int band = 0; band < kBandCount; ++band)
      gain[band] *= std::sqrt(open + (1 - open) * leaf[band] * leaf[band]);
  }
  return gain;
}

Transmission transmitThroughWalls(const LevelView& view, std::span<const Vec3> path) {
  const double thickest = std::max(kThickestWall, 2 * view.level().voxelSize);
  return ThingCounter(view, VoxelSet::kBlocking, thickest).follow(path).value_or(Transmission{});
}

Transmission transmitThroughWalls(const LevelView& view, Vec3 from, Vec3 to) {
  return transmitThroughWalls(view, std::array{from, to});
}

bool isShut(const MovingThing& thing, const LevelInfo& level) {
  return thing.isInPlace() && !thing.isHole && level.blocks(thing.surface);
}

bool isMadeBy(const MovingThing& thing, Vec3 point) {
  // Metres: a latch or a knock is put on the face, and rounding may leave it just outside.
  constexpr double kOnTheLeaf = 0.011;
  if (!thing.holds(point, kOnTheLeaf)) return false;
  const double depth = dot(thing.state.motion.undo(point), thing.normal),
               slack = kOnTheLeaf * length(thing.normal);
  return depth >= thing.back - slack && depth <= thing.front + slack;
}

Transmission transmitThroughDoors(const World& world, std::span<const Vec3> path, Vec3 source) {
  const LevelInfo& level = world.scene().level();
  Transmission passed;
  const MovingThing* last = nullptr;
  for (const MovingThing& thing : world.things()) {
    if (!isShut(thing, level) || !thing.isCrossedBy(path, level.voxelSize) || isMadeBy(thing, source))
      continue;
    // The two leaves of a double door are one wall, where a path passes between them.
    if (last && last->state.voxels.meets(thing.state.voxels)) continue;
    last = &thing;
    ++passed.walls;
    const Bands& leaf = level.materials[thing.surface.material].transmission;
    for (int band = 0; band < kBandCount; ++band) passed.gain[band] *= leaf[band];
  }
  return passed;
}

}  // namespace earshot
