#pragma once

#include <string>

#include "baker/tools/plot/door_figure.h"
#include "baker/tools/plot/heard_field.h"
#include "baker/tools/plot/path_figure.h"

namespace earshot {

struct GapFigure {
  Vec3 centre;
  std::string label;
};

/// A storey's plan, and what is drawn on it.
struct Picture {
  std::string title, caption;
  int width = 1600;  ///< Pixels.
  size_t storey = 0;
  std::optional<PlanArea> area;  ///< Unset: the whole level.
  std::vector<DoorFigure> doors;
  std::optional<Vec3> source, listener;
  std::string listenerLabel = "listener";
  std::optional<PathFigure> path;
  MakeListener makeListener;  ///< If set, what it hears is shown in colour.
  FieldScale scale = FieldScale::heardLevel();
  bool hasArrows = true;
  std::string levelLabel;
  std::vector<GapFigure> gaps;
};

/// The picture as a PNG file. `baked` has no doors in it; `current`, which may be null, has those that are
/// shut.
Bytes drawPicture(const Picture& picture, const MapSource& baked, const LevelView* current);

}  // namespace earshot
