#pragma once

#include "baker/level/classify/bit_volume.h"
#include "runtime/paths/maps/map_window.h"

namespace earshot {

/// What the voxels above each cell of a plan hold. A cell has what any of its voxel columns has.
struct StoreySurvey {
  /// `first` and `size` are in cells of 2^cellShift voxels.
  StoreySurvey(const MapSource& source, size_t storey, Int2 first, Int2 size, int cellShift);

  BitVolume closed;    ///< On the projection map.
  BitVolume cut;       ///< Solid at the height of the eye.
  BitVolume overhead;  ///< Solid over air, above the eye.
  BitVolume local;
  BitVolume anywhere;         ///< Solid at any height, in this storey or not.
  std::vector<float> ground;  ///< As in PlanCell.

 private:
  void readMaps(const MapSource& source, size_t storey);
  void readOutline(const Column& column, Int2 corner);
  void mark(BitVolume& plane, Int2 corner, uint64_t layer);
  void readStack(const LevelView& view, Storey storey, Int2 corner);
  /// Calls `visit(x, y)` with the cell of each voxel in a brick's layer.
  template <class Visit>
  void forEachCell(Int2 corner, uint64_t layer, Visit visit) const;

  Int2 origin_;
  int shift_;
};

}  // namespace earshot
