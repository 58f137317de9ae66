// Turns the routes that a search finds into what is heard. Each call that returns a bool does one small piece
// of work, and is repeated until it returns true. Nothing of the level is held between calls.
#pragma once

#include "runtime/paths/propagation/findings.h"
#include "runtime/paths/propagation/placement.h"

namespace earshot {

struct HeardPair {
  Vec3 listener, source;
  Placement ear, origin;
  RouteStatus status = RouteStatus::kBlocked;  ///< Of the search for the shortest route.
  double longest = 0;                          ///< In metres: the range.
  bool isOnMaps = false;                       ///< The routes are the map solver's, and hug no voxels.
};

class Hearing {
 public:
  /// `losses` must last until finish() is done.
  void start(const HeardPair& pair, const LossModel& losses);

  /// The shortest route first, if it is audible, then others for as long as they are wanted.
  bool hear(const World& world, const LevelView& view, const Route& route);
  /// Whether the route that was heard last has become the one-off answer.
  bool isAnswer() const { return isAnswer_; }
  /// In metres: the longest further route that could matter. 0 if none is wanted.
  double longestWanted() const;

  /// After the last route: whether it is worth searching once more, in a view with no movers.
  bool wantsRouteThroughDoors(const World& world) const;
  /// `view` is that one. The route need not be audible.
  bool hearThroughDoors(const World& world, const LevelView& view, const Route& route);

  /// Finds the loudest way through the walls.
  bool finish(const World& world, const LevelView& view);
  /// The caller fills in `work`.
  const Findings& findings() const { return findings_; }

 private:
  static constexpr size_t kMostHeard = 6;

  float powerOf(const HeldRoute& route) const;
  void keep(const HeldRoute& route);
  void chooseRoutes();

  HeardPair pair_;
  const LossModel* losses_ = nullptr;
  std::array<HeldRoute, kMostHeard> heard_;
  size_t heardCount_ = 0;
  bool isAnswer_ = false;
  Findings findings_;
};

}  // namespace earshot
