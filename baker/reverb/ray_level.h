#pragma once

#include "baker/reverb/anchors.h"
#include "baker/reverb/square_meshes.h"

namespace earshot {

using SquareList = std::vector<uint32_t>;

/// The squares' trees and anchors, each made when it is first needed.
class RayLevel {
 public:
  RayLevel(const TileJob& job, const SquareMeshes& meshes, const ReverbDetail& detail);

  /// The squares within `reach` of any of `squares`, rising.
  SquareList around(const SquareList& squares, int reach) const;

  /// From the cache, where it has them.
  void findAnchors(const SquareList& squares);
  std::span<const PlacedAnchor> anchorsOf(uint32_t square) const { return anchors_[square]; }
  /// Of all that a ray may learn of a square, once it has its anchors.
  Digest digestOf(uint32_t square) const { return digests_[square]; }

  /// Of the squares from `low` to `high`, with the anchors that have been found.
  RayScene sceneOf(Int2 low, Int2 high);

 private:
  void buildTrees(const SquareList& squares);
  RayScene sceneOfBuilt(Int2 low, Int2 high) const;
  Digest keyOfAnchors(uint32_t square) const;
  void setAnchors(uint32_t square, std::vector<PlacedAnchor> anchors);

  const TileJob& job_;
  const SquareMeshes& meshes_;
  ReverbDetail detail_;
  std::vector<RaySquare> squares_;
  std::vector<std::vector<PlacedAnchor>> anchors_;
  std::vector<Digest> digests_;
};

}  // namespace earshot
