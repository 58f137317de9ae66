#include "runtime/paths/propagation/wall_search.h"

#include <numbers>

namespace earshot {
namespace {

/// A pane must let this many times the amplitude of the most solid wall on the straight line through.
constexpr float kLeastPaneAdvantage = 1.5F;
/// Each takes three rays. A guess that was not tuned.
constexpr int kMostPanesTried = 4;
/// Metres before and behind a pane at which its way bends: clear of most reveals.
constexpr double kPaneStandOff = 0.5;
/// A pane's two faces, or its one face on a voxel's, fill about this many layers.
constexpr float kLayersInAPane = 2;

}  // namespace

void WallSearch::start(const Bands& inAir, const WallWay& byDoors) {
  stage_ = Stage::kStraight;
  inAir_ = inAir;
  inWalls_ = {};
  loudest_ = byDoors;
  hasDoors_ = byDoors.walls > 0;
  panesTried_ = 0;
}

bool WallSearch::step(const World& world, const LevelView& view, const HeardPair& pair,
                      const LossModel& losses) {
  if (stage_ == Stage::kStraight) {
    stage_ = Stage::kFindingPanes;
    return !goStraight(world, view, pair, losses);
  }
  if (stage_ == Stage::kFindingPanes) {
    if (panes_.step(view)) stage_ = Stage::kTryingPanes;
    return false;
  }
  const std::optional<Pane> pane = panes_.takeBest();
  if (pane) tryPane(world, view, pair, losses, *pane);
  return !pane || ++panesTried_ == kMostPanesTried;
}

/// True if panes are worth looking for.
bool WallSearch::goStraight(const World& world, const LevelView& view, const HeardPair& pair,
                            const LossModel& losses) {
  const LevelInfo& level = view.level();
  const std::array line{pair.ear.point, pair.origin.point};
  if (hasDoors_) inWalls_ = pair.powerBy(loudest_.route, losses);
  const Transmission straight = transmitThroughWalls(view, line);
  if (straight.walls == 0) return false;
  if (!hasDoors_ || transmitThroughDoors(world, line, pair.source).walls < straight.walls) {
    WallWay way{straight.walls};
    way.route.occluders = losses.isByDetour()
                              ? straight.gain
                              : product(straight.gain, gainPastDoorsAjar(world, line, pair.source));
    add(way, pair, losses);
  }
  if (losses.isByDetour()) return false;

  const float leastGain =
      kLeastPaneAdvantage * opennessOf(level.materials[straight.mostSolid.material].transmission);
  const auto isWorthIt = [&](const Material& material) {
    return material.occlusion > level.threshold && opennessOf(material.transmission) > leastGain &&
           couldMatter(material.transmission, pair.straight(), inAir_);
  };
  view.spend(level.materials.size());
  if (std::ranges::none_of(level.materials, isWorthIt)) return false;
  panes_.start(level, line[0], line[1], leastGain);
  return true;
}

void WallSearch::tryPane(const World& world, const LevelView& view, const HeardPair& pair,
                         const LossModel& losses, const Pane& pane) {
  const Vec3 toListener = pair.ear.point - pane.centre, toSource = pair.origin.point - pane.centre;
  // The ends lie on either side of a pane that is of use, so this leads through it whichever way it faces.
  const Vec3 through = unitOr(unitOr(toListener, {}) - unitOr(toSource, {}), kAhead);
  const std::array path{
      pair.ear.point, pane.centre + through * std::min(kPaneStandOff, length(toListener) / 2),
      pane.centre - through * std::min(kPaneStandOff, length(toSource) / 2), pair.origin.point};
  if (hasDoors_ && transmitThroughDoors(world, std::span(path).subspan(1, 2), pair.source).walls > 0) return;
  const Transmission passed = transmitThroughWalls(view, path);
  if (passed.walls == 0) return;

  const std::array line{path[0], pane.centre, path[3]};
  WallWay way{passed.walls, HeldRoute(Course::along(line), pair.listener, pair.source)};
  way.route.occluders = passed.gain;
  // A pane sends what falls on it into the half space behind, and no more than a whole wall of it would.
  const double size = view.level().voxelSize, area = pane.voxels / kLayersInAPane * size * size;
  const double spread =
      (length(toListener) + length(toSource)) / std::max(length(toListener) * length(toSource), 1e-6);
  way.route.edges.fill(static_cast<float>(std::min(std::sqrt(area / (2 * std::numbers::pi)) * spread, 1.0)));
  // Panes side by side are one large pane, which the straight line may have met as well.
  const Bands power = pair.powerBy(way.route, losses);
  const float most = sumOf(product(passed.gain, passed.gain)) / (pair.straight() * pair.straight());
  if (sumOf(inWalls_) + sumOf(power) <= most || sumOf(power) > sumOf(inWalls_)) add(way, pair, losses);
}

void WallSearch::add(const WallWay& way, const HeardPair& pair, const LossModel& losses) {
  const Bands power = pair.powerBy(way.route, losses);
  for (int band = 0; band < kBandCount; ++band) inWalls_[band] += power[band];
  loudest_.route.surplus = kUnweakened;
  if (loudest_.walls == 0 || sumOf(power) > sumOf(pair.powerBy(loudest_.route, losses))) loudest_ = way;
  loudest_.route.surplus = surplusFor(pair.powerBy(loudest_.route, losses), inWalls_);
}

}  // namespace earshot
