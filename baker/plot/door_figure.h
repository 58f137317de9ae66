#pragma once

#include "baker/plot/viewport.h"
#include "formats/mover.h"

namespace earshot {

/// A door or another mover, where the level has it.
struct DoorFigure {
  const Mover* mover = nullptr;
  bool isOpen = false;

  bool reachesInto(double floor, double ceiling) const;
  void draw(Canvas& canvas, const Viewport& view, bool withName) const;
};

}  // namespace earshot
