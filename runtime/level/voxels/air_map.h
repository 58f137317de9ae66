// A tile's air, cut into boxes.
//
// Each box is convex and empty, so any chain of touching boxes holds a path that crosses nothing, and two
// voxels are joined by boxes exactly when they are joined by air. A room is one box however large it is.
#pragma once

#include "runtime/level/air/tile_face.h"

namespace earshot {

struct AirBox {
  /// In voxels of the tile, `high` excluded. The fourth bytes are 0, so that a corner loads as one word.
  std::array<uint8_t, 4> low{}, high{};
  uint32_t firstLink = 0;
  uint32_t volume : 31 = 0;  ///< Which of the tile's separate volumes of air it belongs to.
  /// A sliver along a slanted surface, which no route needs. Its one link leads toward the boxes that matter.
  uint32_t isFringe : 1 = 0;

  int extent(int axis) const { return high[axis] - low[axis]; }
  bool touches(int face) const { return face % 2 ? high[face / 2] == kTileSize : low[face / 2] == 0; }

  /// Whether the two overlap when seen along `axis`. Written without branches, which would be mispredicted.
  bool faces(const AirBox& other, int axis) const {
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
      : boxes(memory), links(memory), faceBoxes(memory), gates(memory), clearance(memory) {}

  Vector<AirBox> boxes;        ///< Roughly from large to small.
  Vector<uint32_t> links;      ///< The boxes that each box touches within the tile, fringe aside.
  ByFace<uint32_t> faceBoxes;  ///< The boxes on each face, fringe aside.
  ByFace<TileGate> gates;      ///< In the order in which the tile across the face has them.
  Vector<uint8_t> clearance;   ///< For each volume, the thickness of its thickest box.

  std::span<const uint32_t> linksOf(uint32_t box) const {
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
