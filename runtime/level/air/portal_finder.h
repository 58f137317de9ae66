#pragma once

#include "runtime/level/air/cell_grouper.h"

namespace earshot {

/// Gathers the windows between two cells, and between a cell and a face of its tile, into portals. Windows
/// that lie apart stay apart, so two doors in one wall are two portals.
class PortalFinder {
 public:
  explicit PortalFinder(Memory* memory) : onFace_(memory), openings_(memory), lastOfCell_(memory) {}

  /// `air` has its cells. The joints come the widest first.
  void find(std::span<const Joint> joints, AirMap& air);

 private:
  struct Opening {
    TileBounds bounds;
    std::array<uint32_t, 2> cells;  ///< On a face, the same one twice.
    uint32_t next = kNoBox;         ///< An earlier opening of the same first cell.
    uint32_t mergedInto = kNoBox;
    uint32_t boxCount = 0, firstBox = 0;  ///< On a face.
  };
  struct FaceBox {
    uint32_t box, opening;
  };

  void start(size_t cellCount);
  uint32_t add(const Opening& window);
  void listBetweenCells(AirMap& air);
  void listOnFace(int face, AirMap& air);

  Vector<FaceBox> onFace_;
  Vector<Opening> openings_;
  Vector<uint32_t> lastOfCell_;
};

}  // namespace earshot
