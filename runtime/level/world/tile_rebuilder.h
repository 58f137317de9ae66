#pragma once

#include "runtime/level/voxels/level_view.h"
#include "runtime/level/world/tile_painter.h"

namespace earshot {

/// Keeps an overlay equal to what a fresh bake of the level with its movers would give.
class TileRebuilder {
 public:
  /// With `under`, the overlay lies over that one, and has the movers that are ajar in place as well.
  TileRebuilder(const LevelInfo& level, const ColumnTable& columns, const TileOverlay* under,
                size_t mostTiles, Memory* memory);
  ~TileRebuilder();
  TileRebuilder(const TileRebuilder&) = delete;
  TileRebuilder& operator=(const TileRebuilder&) = delete;

  const TileOverlay& overlay() const { return overlay_; }

  /// Rebuilds the tiles that hold the changed voxels, and their neighbours where gates have changed. If it
  /// throws, the overlay is as it was.
  void rebuild(std::span<const CellBox> changed, std::span<const MovingThing> things);

  /// Builds the tiles that were waiting for baked ones, and frees those whose baked ones have gone.
  void followStream(std::span<const MovingThing> things);

  /// Empties the overlay.
  void clear();

 private:
  /// A tile on its way into the overlay.
  struct Draft {
    Int3 at;
    uint8_t changedFaces = 0;  ///< Bits.
    bool hasMovers = false;
    bool isWaiting = false;  ///< For a baked tile that is not loaded.
    bool isAsBaked = false;
    Tile* tile = nullptr;
  };

  Draft& draftAt(Int3 at);
  void finishDrafts(std::span<const MovingThing> things);
  void paintDraft(Draft& draft, std::span<const MovingThing> things);
  void mapDraft(size_t index, std::span<const MovingThing> things);
  const Tile* standing(Int3 at) const;
  const Tile* voxelsAt(Int3 at) const;
  void commitDrafts();
  void discardDrafts();
  void release(Tile* tile);

  const ColumnTable& columns_;
  const TileOverlay* under_;
  Memory* memory_;
  TileOverlay overlay_;
  TileBuilder builder_;
  TilePainter painter_;
  ByFace<FaceSpot> gates_;
  Vector<Draft> drafts_;
  GridIndex draftIndex_;
};

}  // namespace earshot
