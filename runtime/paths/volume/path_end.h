#pragma once

#include "runtime/paths/volume/cell_chain.h"

namespace earshot {

/// An end of a path, and the box by which it joins the cells: its own, or if that is fringe, one close by.
struct PathEnd {
  /// `at` lies in an air voxel. Nothing if its tile is not loaded, or a mover has filled that voxel since.
  static std::optional<PathEnd> find(const LevelView& view, const VoxelFrame& frame, Vec3f at);

  /// Adds the windows on the way through the fringe, from the end on, for as long as they fit. False if they
  /// do not, or if the tile has changed.
  bool addWayOut(const AirMap& air, Vector<Window>& windows) const;

  Float4 point;
  CellId cell;
  uint32_t ownBox = 0, box = 0;
  int roominess = 0;  ///< The voxels in its own box.
};

}  // namespace earshot
