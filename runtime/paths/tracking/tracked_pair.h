#pragma once

#include "earshot/tracker.h"
#include "runtime/paths/tracking/blend.h"

namespace earshot {

/// One source as one listener hears it.
class TrackedPair {
 public:
  bool isStarted() const { return isStarted_; }
  /// The next findings take effect at once, with no fade.
  void restart() { isStarted_ = false; }

  RouteStatus status() const { return status_; }
  /// The shortest route at the last search, if the source is audible.
  const HeldRoute& mainRoute() const { return slots_[main_].route; }
  float loudestPower() const { return std::max({heard_.power[0], heard_.power[1], heard_.power[2]}); }
  bool isSettled() const { return isSettled_; }

  /// Hands each route to the voice that was nearest to it, or to a new one.
  void adopt(const Findings& findings, Vec3 listener, Vec3 source);
  /// Works out what the held routes sound like from here, and moves toward that.
  void advance(Vec3 listener, Vec3 source, const LossModel& losses, SlewLimits limits);
  void report(Vec3 listener, const LossModel& losses, EarshotTracked& tracked) const;

 private:
  struct Slot {
    HeldRoute route;
    uint32_t id = 0;
    bool isWanted = false;  ///< False while it fades out.
    float handicap = 0;     ///< Keeps a rival behind the one-off answer while nothing moves.
    float length = 0;       ///< Of the route, at the last update.
  };

  size_t slotFor(const HeldRoute& route, Vec3 listener, Vec3 source, bool isMain);
  static void hold(Slot& slot, const HeldRoute& route, Vec3 listener, Vec3 source);
  void weighByLength(HeardArrivals& target) const;
  void weighByPower(HeardArrivals& target) const;
  HeardArrivals aimAt(Vec3 listener, Vec3 source, const LossModel& losses);

  HeardArrivals voices_;
  Impression heard_;
  std::array<Slot, kMostRoutes> slots_;
  Slot walls_;
  RouteStatus status_ = RouteStatus::kBlocked;
  size_t main_ = 0;
  uint32_t nextId_ = 2;
  bool isStarted_ = false, isFresh_ = false, isSettled_ = false;
};

}  // namespace earshot
