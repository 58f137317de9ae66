#pragma once

#include "baker/level/tiles/tile_job.h"
#include "baker/reverb/ray_scene.h"
#include "formats/reverb_square.h"

namespace earshot {

/// The level as reverb sees it: triangles, a square of ground at a time.
class SquareMeshes {
 public:
  static constexpr uint32_t kNone = ~0U;

  struct Square {
    Int2 at;
    ColumnList columns;
    std::vector<uint32_t> movers;
    int32_t bottom = 0, top = 0;  ///< Of all that is in it, in an anchor's steps.
    Digest digest, materials;     ///< Of its triangles, and of how they sound. Only set with a cache.
  };

  SquareMeshes(const TileJob& job, std::span<const Mover> movers);

  const ReverbInfo& info() const { return info_; }
  double side() const { return info_.squareSide(job_.info); }
  const SurfaceShares& shares(int material) const { return shares_[material]; }

  /// Sorted by position.
  std::span<const Square> squares() const { return squares_; }
  uint32_t find(Int2 at) const;
  /// Both ends are included.
  std::vector<uint32_t> within(Int2 low, Int2 high) const;

  /// In an order that does not depend on the level's own. Heights are from the square's bottom.
  std::vector<TaggedTriangle> trianglesOf(uint32_t square) const;

 private:
  struct LatticeTriangle {
    SnappedTriangle corners;
    int64_t tag = 0;

    auto operator<=>(const LatticeTriangle&) const = default;
  };

  void gatherSquares();
  std::vector<LatticeTriangle> gatherTriangles(const Square& square) const;
  void measure(Square& square) const;
  bool isHeard(Surface surface) const;

  const TileJob& job_;
  std::span<const Mover> movers_;
  ReverbInfo info_;
  std::vector<SurfaceShares> shares_;
  std::vector<Square> squares_;
};

}  // namespace earshot
