#include "runtime/propagation/world_views.h"

namespace earshot {

float WorldViews::powerOf(const Route& route, const LevelView& view, const LossModel& losses) const {
  if (!isAudible(route.status)) return 0;
  const float length = std::max(static_cast<float>(lengthOfLine<double>(route.points)), 1e-3F);
  float power = 0;
  for (const float gain :
       losses.gain(detourOf(route.points), length, gainPastOccluders(world_, view, route.points)))
    power += gain * gain;
  return power / (length * length);
}

const LevelView& WorldViews::routeLoudest(Router& router, const LossModel& losses, const Placement& listener,
                                          const Placement& source) const {
  const Route& route = router.route(open_, listener, source);
  if (!isAudible(route.status) || !passesAjarThing(world_, route.points)) return open_;
  const auto isInADoor = [&](const Placement& end) {
    return shut_.blocks(floorToInt(end.point / shut_.level().voxelSize));
  };
  if (isInADoor(listener) || isInADoor(source)) return open_;

  const float through = powerOf(route, open_, losses);
  const Route& round = router.route(shut_, listener, source);
  if (round.status == RouteStatus::kNotLoaded || powerOf(round, shut_, losses) > through) return shut_;
  router.route(open_, listener, source);
  return open_;
}

}  // namespace earshot
