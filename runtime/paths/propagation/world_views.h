#pragma once

#include "runtime/paths/propagation/loss_model.h"
#include "runtime/paths/propagation/router.h"

namespace earshot {

/// A world as one query sees it. Searches go by length, so a door that is barely open would hide a longer and
/// louder way round it: a route through one is held against the route with that door shut.
class WorldViews {
 public:
  explicit WorldViews(const World& world) : world_(world), open_(world.view()), shut_(world.view()) {}

  const LevelView& open() const { return open_; }

  /// Leaves the loudest route in `router`, and returns the view that it was found in.
  const LevelView& routeLoudest(Router& router, const LossModel& losses, const Placement& listener,
                                const Placement& source);
  /// Whether the shortest route in that call passed a door that is ajar.
  bool metAjarThing() const { return shutCount_ > 0; }

 private:
  bool shutThingsOn(const Route& route);
  float powerOf(const Route& route, const LossModel& losses) const;

  const World& world_;
  LevelView open_, shut_;
  std::array<CellBox, 16> shutTiles_;  ///< Round each door that `shut_` has shut.
  size_t shutCount_ = 0;
};

}  // namespace earshot
