#pragma once

#include "runtime/propagation/loss_model.h"
#include "runtime/propagation/router.h"

namespace earshot {

/// A world as one query sees it. Searches go by length, so a door that is barely open would hide a longer and
/// louder way round it: a route through one is held against the route with all such doors shut.
class WorldViews {
 public:
  explicit WorldViews(const World& world)
      : world_(world), open_(world.view()), shut_(world.viewWithAjarShut()) {}

  const LevelView& open() const { return open_; }

  /// Leaves the louder route in `router`, and returns the view that it was found in.
  const LevelView& routeLoudest(Router& router, const LossModel& losses, const Placement& listener,
                                const Placement& source) const;

 private:
  float powerOf(const Route& route, const LevelView& view, const LossModel& losses) const;

  const World& world_;
  LevelView open_, shut_;
};

}  // namespace earshot
