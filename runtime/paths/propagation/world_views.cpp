#include "runtime/paths/propagation/world_views.h"

namespace earshot {
namespace {

constexpr int kMostWaysRound = 3;

}  // namespace

float WorldViews::powerOf(const Route& route, const LossModel& losses) const {
  if (!isAudible(route.status)) return 0;
  const float length = std::max(static_cast<float>(lengthOfLine<double>(route.points)), 1e-3F);
  float power = 0;
  for (const float gain :
       losses.gain(detourOf(route.points), length, gainPastOccluders(world_, open_, route.points)))
    power += gain * gain;
  return power / (length * length);
}

/// Doors that share a tile are shut together. False if there is none to shut, or no room for them all.
bool WorldViews::shutThingsOn(const Route& route) {
  if (!world_.hasAjarThings() || !isAudible(route.status)) return false;
  const size_t before = shutCount_;
  for (size_t known = SIZE_MAX; std::exchange(known, shutCount_) != shutCount_;) {
    for (const MovingThing& thing : world_.things()) {
      if (!thing.isAjar()) continue;
      const CellBox tiles = tilesAround(thing.state.voxels);
      bool isShut = false, sharesATile = false;
      for (const CellBox& shut : std::span(shutTiles_).first(shutCount_)) {
        isShut |= shut.low == tiles.low && shut.high == tiles.high;
        sharesATile |= shut.meets(tiles);
      }
      if (isShut || !(sharesATile || thing.isCrossedBy(route.points, open_.level().voxelSize))) continue;
      if (shutCount_ == shutTiles_.size()) return false;
      shutTiles_[shutCount_++] = tiles;
    }
  }
  return shutCount_ > before;
}

const LevelView& WorldViews::routeLoudest(Router& router, const LossModel& losses, const Placement& listener,
                                          const Placement& source) {
  shutCount_ = 0;
  const Route& route = router.route(open_, listener, source);
  if (!shutThingsOn(route)) return open_;
  const auto isInADoor = [&](const Placement& end) {
    return shut_.blocks(floorToInt(end.point / shut_.level().voxelSize));
  };

  float loudest = powerOf(route, losses);
  size_t shutForLoudest = 0, shutForLast = 0;
  int round = 0;
  do {
    shut_.layOver(world_.ajarShut(), std::span(shutTiles_).first(shutCount_));
    if (isInADoor(listener) || isInADoor(source)) break;
    router.route(shut_, listener, source);
    if (route.status == RouteStatus::kNotLoaded) return shut_;
    shutForLast = shutCount_;
    const float power = powerOf(route, losses);
    if (power > loudest) shutForLoudest = shutCount_;
    loudest = std::max(loudest, power);
  } while (++round < kMostWaysRound && shutThingsOn(route));

  shut_.layOver(world_.ajarShut(), std::span(shutTiles_).first(shutForLoudest));
  if (shutForLoudest != shutForLast) router.route(shut_, listener, source);
  return shut_;
}

}  // namespace earshot
