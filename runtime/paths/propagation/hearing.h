// Turns the routes that a search finds into what is heard. Each call that returns a bool does one small piece
// of work, and is repeated until it returns true. Nothing of the level is held between calls.
#pragma once

#include "runtime/paths/loudness/route_survey.h"
#include "runtime/paths/propagation/findings.h"
#include "runtime/paths/propagation/wall_search.h"

namespace earshot {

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
  /// `view` is that one. The route need not be audible. For a door's own sound, it may become the answer.
  bool hearThroughDoors(const World& world, const LevelView& view, const Route& route);

  /// Finds the ways round a free-standing thing that the search has missed, and the loudest way through the
  /// walls.
  bool finish(const World& world, const LevelView& view);
  /// The caller fills in `work`.
  const Findings& findings() const { return findings_; }

 private:
  static constexpr size_t kMostHeard = 6;

  /// Nothing while there is more to do.
  std::optional<HeldRoute> measure(const World& world, const LevelView& view, std::span<const Vec3> points);
  void keep(const HeldRoute& route, bool mayBeAnswer);
  bool goRound(const World& world, const LevelView& view);
  void chooseRoutes();

  HeardPair pair_;
  const LossModel* losses_ = nullptr;
  std::array<HeldRoute, kMostHeard> heard_;
  size_t heardCount_ = 0;
  Bands inAir_{};  ///< The power of them all.
  bool isAnswer_ = false, isSurveying_ = false, isFinishing_ = false;
  RouteSurvey survey_;
  int nextSide_ = 0;
  std::array<Vec3, 4> wayRound_;
  WallWay byDoors_;
  WallSearch walls_;
  Findings findings_;
};

}  // namespace earshot
