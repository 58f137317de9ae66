#pragma once

#include "baker/tools/plot/viewport.h"
#include "formats/mover.h"

namespace earshot {

/// A door or another mover, where the level has it.
struct DoorFigure {
  const Mover* mover = nullptr;
  bool isOpen = false;

  bool reachesInto(double floor, double ceiling) const;
  /// Returns the pixels that it covers.
  PixelBox draw(Canvas& canvas, const Viewport& view) const;
};

/// Draws the doors, and the names that have room.
void drawDoors(Canvas& canvas, const Viewport& view, std::span<const DoorFigure> doors);

/// A long name without its middle: exporters put the kind first and the number last.
std::string shortDoorName(std::string_view name);

}  // namespace earshot
