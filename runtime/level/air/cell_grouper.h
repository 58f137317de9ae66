#pragma once

#include "runtime/level/air/box_cutter.h"

namespace earshot {

/// Two boxes that touch, neither of them fringe.
struct Joint {
  uint32_t first, second;
  TileBounds window;
};

/// Groups a tile's boxes into cells. As in Kruskal's algorithm, it goes through the joints from the widest
/// down, so that what stays apart is parted where the air is narrowest. Two groups join if they see each
/// other.
class CellGrouper {
 public:
  explicit CellGrouper(Memory* memory) : groups_(memory), joints_(memory), sorted_(memory) {}

  /// Sets the members of `air`, and makes its cells, without portals. Returns the joints, the widest first.
  std::span<const Joint> group(const VoxelRows& solid, AirMap& air);

 private:
  /// A box, and if it is its own leader, all that have joined it.
  struct Group {
    uint32_t leader = 0;
    uint32_t boxCount = 1;
    int size = 0;
    TileBounds bounds;
    /// The voxels that lie furthest toward four corners of a cube. Along any axis those look like all four of
    /// a square's.
    std::array<Int3, 4> probes;
    uint32_t lastTried = kNoBox;  ///< The leader that it last tried to join.
    TileBounds contact;           ///< With that one.
  };

  void listJoints(const AirMap& air);
  uint32_t leaderOf(uint32_t box);
  template <class Admits>
  void joinWhere(Admits admits);
  bool joinsInSight(const VoxelRows& solid, Group& small, Group& large, const AirMap& air);
  void numberCells(AirMap& air);

  Vector<Group> groups_;
  Vector<Joint> joints_, sorted_;
};

}  // namespace earshot
