#pragma once

#include <optional>
#include <vector>

#include "baker/tools/plot/viewport.h"
#include "runtime/level/voxels/level_view.h"

namespace earshot {

struct PathFigure {
  std::vector<Vec3> points;           ///< From the listener to the source.
  std::optional<Vec3> virtualSource;  ///< Unset where it is the source itself.
  bool endsAtSource = true;           ///< Otherwise it ends in a gap.
};

/// Legs that lie outside the heights from `floor` to `ceiling` are drawn faintly.
void drawPathFromAbove(Canvas& canvas, const Viewport& view, const PathFigure& path, double floor,
                       double ceiling);

/// A path laid out straight: x is the way along it over the ground, and y the height.
class SideView {
 public:
  explicit SideView(const PathFigure& path);

  PlanArea area() const;
  /// With `voxels`, the path is shown in an upright cut through the level.
  void draw(Canvas& canvas, const Viewport& view, const LevelView* voxels) const;

 private:
  /// Before the listener and past the source, the cut goes straight on.
  Vec3 positionAt(PlanPoint at) const;

  const PathFigure& path_;
  std::vector<PlanPoint> unrolled_;
};

}  // namespace earshot
