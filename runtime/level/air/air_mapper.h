#pragma once

#include "runtime/level/air/box_cutter.h"
#include "runtime/level/air/cell_grouper.h"
#include "runtime/level/air/fringe_peeler.h"
#include "runtime/level/air/portal_finder.h"

namespace earshot {

/// Makes air maps. It keeps its scratch space from one tile to the next.
class AirMapper {
 public:
  explicit AirMapper(Memory* memory);

  /// The tile's solid voxels, which the caller fills before each map().
  VoxelRows& solid() { return solid_.front(); }

  /// The result lasts until the next call. Throws FormatError on a gate that lies in a solid voxel.
  const AirMap& map(const ByFace<FaceSpot>& gates);

 private:
  void labelVolumes();
  void pinGates(const ByFace<FaceSpot>& gates);
  void listLinks();

  Vector<VoxelRows> solid_;  ///< The caller's, and a copy for cutting, which fills it.
  AirMap air_;
  BoxGraph graph_;
  FringePeeler peeler_;
  CellGrouper grouper_;
  PortalFinder portalFinder_;
  Vector<uint8_t> isLabelled_;
  Vector<uint32_t> pending_;
};

}  // namespace earshot
