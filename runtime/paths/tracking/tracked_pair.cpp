#include "runtime/paths/tracking/tracked_pair.h"

#include <limits>

#include "runtime/core/boundary.h"

namespace earshot {
namespace {

/// A new route within this angle of a held one is the same route: 25 degrees.
constexpr float kSameRouteCosine = 0.906F;

Vec3f headingOf(const HeldRoute& route, Vec3 listener, Vec3 source) {
  return route.headingFor(listener, source).as<float>();
}

}  // namespace

/// If every free voice is still fading out, the lightest of them is taken over.
size_t TrackedPair::slotFor(const HeldRoute& route, Vec3 listener, Vec3 source, bool isMain) {
  const Vec3f heading = headingOf(route, listener, source);
  size_t nearest = kMostRoutes, lightest = kMostRoutes;
  float nearestCosine = kSameRouteCosine;
  for (size_t i = 0; i < kMostRoutes; ++i) {
    if (slots_[i].isWanted) continue;
    if (lightest == kMostRoutes || voices_[i].weight < voices_[lightest].weight) lightest = i;
    if (voices_[i].weight == 0) continue;
    const HeldRoute& held = slots_[i].route;
    // Stepping into view or out of it beside a corner swings the direction, but is no new route.
    const bool crossedBoundary = held.isDirect != route.isDirect && i == main_ && isMain;
    const float cosine =
        std::max(dot(heading, headingOf(held, listener, source)), crossedBoundary ? kSameRouteCosine : -1);
    if (cosine >= nearestCosine) {
      nearestCosine = cosine;
      nearest = i;
    }
  }
  if (nearest != kMostRoutes) return nearest;
  if (voices_[lightest].weight > 0) return lightest;
  slots_[lightest].id = nextId_++;
  return lightest;
}

void TrackedPair::hold(Slot& slot, const HeldRoute& route, Vec3 listener, Vec3 source) {
  slot.length += route.lengthFor(listener, source) - slot.route.lengthFor(listener, source);
  slot.route = route;
  slot.isWanted = true;
}

void TrackedPair::adopt(const Findings& findings, Vec3 listener, Vec3 source) {
  if (!isStarted_) voices_ = {};
  isFresh_ |= !isStarted_;
  isStarted_ = true;
  isSettled_ = false;
  status_ = findings.status;
  walls_.isWanted = false;
  if (findings.wallCount > 0) hold(walls_, findings.throughWalls, listener, source);
  for (Slot& slot : slots_) slot.isWanted = false;
  for (size_t i = 0; i < findings.routeCount; ++i) {
    const HeldRoute& route = findings.routes[i];
    const size_t index = slotFor(route, listener, source, i == 0);
    Slot& slot = slots_[index];
    const float length = route.lengthFor(listener, source);
    hold(slot, route, listener, source);
    slot.handicap =
        i == 0 ? 0 : std::max(0.0F, findings.routes[0].lengthFor(listener, source) + 0.005F - length);
    if (i == 0) main_ = index;
  }
}

void TrackedPair::weighByLength(HeardArrivals& target) const {
  float shortest = std::numeric_limits<float>::max(), sum = 0;
  for (const Slot& slot : slots_) {
    if (slot.isWanted) shortest = std::min(shortest, slot.length + slot.handicap);
  }
  for (size_t i = 0; i < kMostRoutes; ++i) {
    if (!slots_[i].isWanted) continue;
    const float lead = std::max(0.0F, 1 - (slots_[i].length + slots_[i].handicap - shortest) / kRivalMargin);
    sum += target[i].weight = lead * lead;
  }
  for (size_t i = 0; i < kMostRoutes && sum > 0; ++i) target[i].weight /= sum;
}

void TrackedPair::weighByPower(HeardArrivals& target) const {
  float total = 0;
  for (size_t i = 0; i < kMostRoutes; ++i) {
    if (slots_[i].isWanted) total += powerOf(target[i].gain, target[i].distance);
  }
  for (size_t i = 0; i < kMostRoutes; ++i) {
    if (slots_[i].isWanted) target[i].weight = shareOut(target[i].gain, target[i].distance, total);
  }
}

HeardArrivals TrackedPair::aimAt(Vec3 listener, Vec3 source, const LossModel& losses) {
  const auto straight = static_cast<float>(distance(listener, source));
  HeardArrivals target;
  for (size_t i = 0; i < target.size(); ++i) {
    Slot& slot = i == kThroughWalls ? walls_ : slots_[i];
    if (!slot.isWanted && voices_[i].weight == 0) continue;
    const float length = std::max(straight, slot.route.lengthFor(listener, source));
    // Motion is never slewed, or the delay would wobble and with it the pitch.
    voices_[i].distance = std::max(straight, voices_[i].distance + length - slot.length);
    slot.length = length;
    target[i] = {0, length, headingOf(slot.route, listener, source),
                 slot.route.gainAt(length, straight, losses),
                 slot.route.departureFor(listener, source).as<float>()};
  }
  if (walls_.isWanted) target[kThroughWalls].weight = 1;
  if (losses.isByDetour()) {
    weighByLength(target);
  } else {
    weighByPower(target);
  }
  return target;
}

void TrackedPair::advance(Vec3 listener, Vec3 source, const LossModel& losses, SlewLimits limits) {
  const HeardArrivals target = aimAt(listener, source, losses);
  if (isFresh_) heard_ = Impression(target);
  isFresh_ = false;
  isSettled_ = blendToward(voices_, target, limits, heard_);
}

void TrackedPair::report(Vec3 listener, const LossModel& losses, EarshotTracked& tracked) const {
  tracked.status = static_cast<EarshotPathStatus>(status_);
  for (size_t i = 0; i < voices_.size(); ++i) {
    const HeardArrival& voice = voices_[i];
    if (voice.weight == 0) continue;
    EarshotArrival arrival{kThroughWallsId, EARSHOT_ARRIVAL_TRANSMITTED, voice.weight, 0,
                           toC(voice.direction.as<double>())};
    losses.deliver(voice.distance, voice.gain, arrival);
    if (i != kThroughWalls) {
      arrival.id = slots_[i].id;
      describeArrival(slots_[i].route, listener, arrival);
    }
    listArrival(arrival, voice.departure.as<double>(), tracked);
  }
}

}  // namespace earshot
