#pragma once

#include "runtime/paths/propagation/heard_pair.h"
#include "runtime/paths/propagation/pane_finder.h"

namespace earshot {

/// One way through walls.
struct WallWay {
  uint32_t walls = 0;
  HeldRoute route;  ///< The walls are its occluders.
};

/// Finds the loudest way through the walls: the straight line, a shut door or a window. The others add to it.
class WallSearch {
 public:
  /// `inAir` is the power in each band that comes by the routes. `byDoors` may have no walls.
  void start(const Bands& inAir, const WallWay& byDoors);
  /// One small piece. True once it is done.
  bool step(const World& world, const LevelView& view, const HeardPair& pair, const LossModel& losses);
  const WallWay& loudest() const { return loudest_; }

 private:
  enum class Stage { kStraight, kFindingPanes, kTryingPanes };

  bool goStraight(const World& world, const LevelView& view, const HeardPair& pair, const LossModel& losses);
  void tryPane(const World& world, const LevelView& view, const HeardPair& pair, const LossModel& losses,
               const Pane& pane);
  void add(const WallWay& way, const HeardPair& pair, const LossModel& losses);

  Stage stage_ = Stage::kStraight;
  Bands inAir_{}, inWalls_{};
  WallWay loudest_;
  bool hasDoors_ = false;
  int panesTried_ = 0;
  PaneFinder panes_;
};

}  // namespace earshot
