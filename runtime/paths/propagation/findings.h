#pragma once

#include "earshot/arrival.h"
#include "runtime/paths/propagation/held_route.h"
#include "runtime/paths/route.h"

namespace earshot {

constexpr size_t kMostRoutes = EARSHOT_MAX_ARRIVALS - 1;
constexpr uint32_t kThroughWallsId = 1;
/// In metres. With the detour model, a route that is this much longer than the shortest has faded out.
constexpr float kRivalMargin = 0.6F;

/// What one search found.
struct Findings {
  RouteStatus status = RouteStatus::kBlocked;
  std::array<HeldRoute, kMostRoutes> routes;  ///< The one-off answer first, then the loudest others.
  size_t routeCount = 0;
  uint32_t wallCount = 0;
  HeldRoute throughWalls;  ///< If there are any. They are its occluders.
  uint32_t work = 0;
  bool metAjarThing = false;
};

/// Summed over the bands, from the direct sound at 1 m.
inline float powerOf(const Bands& gain, float length) {
  constexpr float kNearest = 0.01F;
  const float away = std::max(length, kNearest);
  return (gain[0] * gain[0] + gain[1] * gain[1] + gain[2] * gain[2]) / (away * away);
}

/// Routes add in power, but their weights must add up to 1. So each gets its share of `total` as its weight,
/// which is returned, and a gain that makes up for it.
inline float shareOut(Bands& gain, float length, float total) {
  constexpr float kLeastWeight = 1e-6F;
  const float weight = total > 0 ? std::max(powerOf(gain, length) / total, kLeastWeight) : 1;
  for (float& band : gain) band /= std::sqrt(weight);
  return weight;
}

/// `route` gives it its kind and its opening.
void describeArrival(const HeldRoute& route, Vec3 listener, EarshotArrival& arrival);

/// Adds an arrival to an EarshotPath or an EarshotTracked. Routes come first, the heaviest before the others.
template <class Answer>
void listArrival(const EarshotArrival& arrival, Vec3 departure, Answer& answer) {
  uint32_t place = answer.arrival_count++;
  for (; arrival.kind != EARSHOT_ARRIVAL_TRANSMITTED && place > 0 &&
         answer.arrivals[place - 1].weight < arrival.weight;
       --place) {
    answer.arrivals[place] = answer.arrivals[place - 1];
    answer.departures[place] = answer.departures[place - 1];
  }
  answer.arrivals[place] = arrival;
  answer.departures[place] = {departure.x, departure.y, departure.z};
}

}  // namespace earshot
