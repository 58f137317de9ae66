// A tile's air, cut into boxes.
//
// Each box is convex and empty, so any chain of touching boxes holds a path that crosses nothing, and two
// voxels are joined by boxes exactly when they are joined by air. A room is one box however large it is.
// A room that is turned or rough is hundreds, so boxes are grouped into cells, which are nearly convex. A
// search chooses its way from cell to cell, and looks at boxes only along that way.
#pragma once

#include <cassert>

#include "runtime/level/tile/tile_face.h"

namespace earshot {

/// A box or a rectangle in a tile.
struct TileBounds {
  /// In voxels of the tile, `high` excluded. The fourth bytes are 0, so that a corner loads as one word.
  std::array<uint8_t, 4> low{}, high{};

  bool operator==(const TileBounds&) const = default;

  int extent(int axis) const { return high[axis] - low[axis]; }
  bool touches(int face) const { return face % 2 ? high[face / 2] == kTileSize : low[face / 2] == 0; }

  /// Whether the two overlap when seen along `axis`. Written without branches, which would be mispredicted.
  bool faces(const TileBounds& other, int axis) const {
    const auto overlap = [&](int along) {
      return std::min(high[along] - other.low[along], other.high[along] - low[along]);
    };
    return std::min(overlap(axis == 0 ? 1 : 0), overlap(axis == 2 ? 1 : 2)) > 0;
  }

  bool contains(Int3 voxel) const {
    const auto outside = [&](int axis) { return (voxel[axis] - low[axis]) | (high[axis] - 1 - voxel[axis]); };
    return (outside(0) | outside(1) | outside(2)) >= 0;
  }
};

struct AirBox : TileBounds {
  uint32_t firstLink = 0;
  uint32_t volume : 31 = 0;  ///< Which of the tile's separate volumes of air it belongs to.
  /// A sliver along a slanted surface, which no route needs. Its links lead toward the boxes that matter.
  uint32_t isFringe : 1 = 0;
};

/// Crossing a cell is one piece of an update's work, which this keeps short. Ranks then fit a byte.
constexpr uint32_t kMostBoxesInCell = 256;

/// Where a box that is not fringe belongs.
struct CellMember {
  uint32_t cell : 24 = 0;
  uint32_t rank : 8 = 0;  ///< Its number among the cell's boxes.
};

/// The bounds of one opening: between two cells of a tile, or between a cell and the tile's face.
struct Portal : TileBounds {
  uint32_t cell = 0;  ///< The one beyond it; on a face, the one within.
};

struct FacePortal : Portal {
  uint32_t firstBox = 0, endBox = 0;  ///< In AirMap::faceBoxes.
};

struct AirCell {
  uint32_t firstPortal = 0, endPortal = 0;
  uint8_t faces = 0;  ///< A bit for each face of the tile that it touches.
};

struct TileGate {
  FaceSpot spot;
  uint32_t volume = 0;
};

/// Lists that belong to the six faces, one after another.
template <class Item>
class ByFace {
 public:
  explicit ByFace(Memory* memory) : items_(memory) {}

  std::span<const Item> operator[](int face) const {
    return {items_.data() + starts_[face], items_.data() + starts_[face + 1]};
  }

  void clear() { items_.clear(); }
  /// Faces are filled in order: add a face's items, then close it.
  void add(const Item& item) { items_.push_back(item); }
  void close(int face) { starts_[face + 1] = static_cast<uint32_t>(items_.size()); }

 private:
  Vector<Item> items_;
  std::array<uint32_t, kFaceCount + 1> starts_{};
};

constexpr uint32_t kNoBox = UINT32_MAX;

struct AirMap {
  explicit AirMap(Memory* memory)
      : boxes(memory),
        links(memory),
        gates(memory),
        clearance(memory),
        members(memory),
        cells(memory),
        portals(memory),
        facePortals(memory),
        faceBoxes(memory) {}

  Vector<AirBox> boxes;       ///< Roughly from large to small.
  Vector<uint32_t> links;     ///< The boxes that each box touches within the tile, fringe aside.
  ByFace<TileGate> gates;     ///< In the order in which the tile across the face has them.
  Vector<uint8_t> clearance;  ///< For each volume, the thickness of its thickest box.

  Vector<CellMember> members;  ///< For each box, up to the last that is not fringe.
  Vector<AirCell> cells;       ///< In the order of their first boxes.
  Vector<Portal> portals;      ///< From cell to cell.
  ByFace<FacePortal> facePortals;
  Vector<uint32_t> faceBoxes;  ///< Those of each portal on a face in turn, the large ones first.

  std::span<const uint32_t> boxesOf(const FacePortal& portal) const {
    return {faceBoxes.data() + portal.firstBox, faceBoxes.data() + portal.endBox};
  }

  std::span<const Portal> portalsOf(uint32_t cell) const {
    return {portals.data() + cells[cell].firstPortal, portals.data() + cells[cell].endPortal};
  }

  std::span<const uint32_t> linksOf(uint32_t box) const {
    assert(box < boxes.size());
    const size_t end = box + 1 < boxes.size() ? boxes[box + 1].firstLink : links.size();
    return {links.data() + boxes[box].firstLink, links.data() + end};
  }

  /// kNoBox for a solid voxel.
  uint32_t boxAt(Int3 voxel) const {
    for (size_t box = 0; box < boxes.size(); ++box) {
      if (boxes[box].contains(voxel)) return static_cast<uint32_t>(box);
    }
    return kNoBox;
  }
};

}  // namespace earshot
